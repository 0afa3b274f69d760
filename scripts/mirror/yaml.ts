import { FAILSAFE_SCHEMA, load } from "./node_modules/js-yaml/dist/js-yaml.mjs";

export function parse(text: string, _options: { schema: "failsafe" }): unknown {
  try {
    return load(text, { schema: FAILSAFE_SCHEMA }) ?? null;
  } catch (error) {
    const { reason, mark } = error as { reason: string; mark?: { line: number; column: number } };
    throw new SyntaxError(mark ? `${reason} at line ${mark.line + 1}, column ${mark.column + 1}` : reason);
  }
}
