import { parse } from "@std/yaml/parse";
import { TroupeError } from "../system/errors.ts";
import { LIMITS } from "../system/limits.ts";

/** Every scalar keeps its text: `010`, `1.10`, `true` and `2026-01-02` are strings. An empty value is `null`. */
export type YamlValue = string | null | YamlValue[] | YamlMap;

export interface YamlMap {
  [key: string]: YamlValue | undefined;
}

/** Aliases can expand a few lines into billions of values. */
const MAX_VALUES = 5_000_000;
const TOO_MANY = `its aliases expand past ${MAX_VALUES} values`;
const TOO_DEEP = `it is nested past the limit of ${LIMITS.nesting}`;
const SYNTAX_HINT = "Check the indentation, and quote any value that holds a colon or starts with a brace.";

/** Parses one document. `firstLine` is where the text starts in `file`. */
export function parseYaml(text: string, file?: string, firstLine = 1): YamlValue {
  try {
    const value = parse(text, { schema: "failsafe" }) as YamlValue;
    checkSize(value);
    return value;
  } catch (cause) {
    const message = (cause as Error).message;
    const [, reason = message, line] = /^(.*?) at line (\d+)/s.exec(message) ?? [];
    const fault = /call stack|maxDepth/i.test(reason) ? TOO_DEEP : reason;
    throw new TroupeError(`Cannot parse YAML: ${fault}`, {
      file,
      line: line ? Number(line) + firstLine - 1 : undefined,
      hint: [TOO_DEEP, TOO_MANY].includes(fault) ? "Flatten it, and write out its aliases." : SYNTAX_HINT,
      cause,
    });
  }
}

export function isYamlMap(value: YamlValue | undefined): value is YamlMap {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function checkSize(root: YamlValue): void {
  let values = 0;
  const visit = (value: YamlValue | undefined, depth: number): void => {
    if (++values > MAX_VALUES) throw new Error(TOO_MANY);
    if (typeof value !== "object" || value === null) return;
    if (depth > LIMITS.nesting) throw new Error(TOO_DEEP);
    for (const child of Object.values(value)) visit(child, depth + 1);
  };
  visit(root, 1);
}
