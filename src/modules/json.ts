import { printableLines } from "../formats/printable.ts";
import { TroupeError } from "../system/errors.ts";
import type { ModuleFile } from "./module.ts";
import { textOf } from "./tree.ts";

/** A JSON object from a source, of which no field is trusted yet. */
export type JsonFields = Record<string, unknown>;

export function readJson(file: ModuleFile): JsonFields {
  const text = textOf(file);
  try {
    return jsonFields(JSON.parse(text));
  } catch (cause) {
    const { message } = cause as Error;
    throw new TroupeError(`Cannot parse JSON: ${message.replace(/ in JSON at position.*/, "")}`, {
      file: file.origin,
      line: Number(/\(line (\d+)/.exec(message)?.[1]) || undefined,
      hint: "Mend the file, or ask the module's author to.",
      cause,
    });
  }
}

export function jsonFields(value: unknown): JsonFields {
  return typeof value === "object" && value !== null ? value as JsonFields : {};
}

/** A list, or a single value as a list of one. */
export function listOf(value: unknown): unknown[] {
  if (value === undefined || value === null) return [];
  return Array.isArray(value) ? value : [value];
}

export function stringOf(value: unknown): string | undefined {
  return typeof value === "string" && value.trim() ? printableLines(value.trim()) : undefined;
}
