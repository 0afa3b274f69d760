import { TroupeError } from "../system/errors.ts";

export type JsonObject = Record<string, unknown>;

/** `source` names the text in an error: a flag, or a file. */
export function parseJsonInput(text: string, source: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    const hint = cause instanceof Error ? cause.message : undefined;
    throw new TroupeError(`Cannot read ${source}: it is not valid JSON`, { hint, cause });
  }
}

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The value, which must be a list of objects such as `example`. */
export function requireObjects(value: unknown, source: string, example: string): JsonObject[] {
  if (Array.isArray(value) && value.every(isJsonObject)) return value;
  throw new TroupeError(`Cannot read ${source}: it is not a list of objects`, { hint: `Write it as [${example}].` });
}
