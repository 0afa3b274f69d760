// Reads and writes the installer's JSON files. They arrive with a clone, so everything in them is checked.

import { readTextIfPresent } from "../../fs/read.ts";
import { TroupeError } from "../../system/errors.ts";

export type Json = Record<string, unknown>;

/** The version of all these files. It grows when an older Troupe would misread them. */
const FORMAT = 1;

export function formatRecord(record: object): string {
  return `${JSON.stringify({ format: FORMAT, ...record }, null, 2)}\n`;
}

/** Reads a record. `check` throws a plain Error for what is wrong with it, and `hint` says what to do then. */
export function readRecord<T>(file: string, hint: string, check: (record: Json) => T): T | undefined {
  const source = readTextIfPresent(file);
  if (!source) return undefined;
  try {
    expect(!/^<{7} /m.test(source.text), "it holds a merge conflict");
    const record: unknown = JSON.parse(source.text);
    expect(isJson(record) && Number.isInteger(record.format), "it has no format version");
    if ((record.format as number) <= FORMAT) return check(record);
    hint = "Use a newer Troupe.";
    throw new Error(`its format is ${record.format}, and this Troupe knows only up to ${FORMAT}`);
  } catch (cause) {
    const { message } = cause as Error;
    const broken = cause instanceof SyntaxError;
    const line = broken ? Number(/\(line (\d+)/.exec(message)?.[1]) || undefined : undefined;
    throw new TroupeError(`Cannot read it: ${broken ? "it is not valid JSON" : message}`, { file, line, hint, cause });
  }
}

export function expect(condition: unknown, fault: string): asserts condition {
  if (!condition) throw new Error(fault);
}

export function isJson(value: unknown): value is Json {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isStringList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === "string");
}

export function isHash(value: unknown): value is string {
  return typeof value === "string" && /^[0-9a-f]{64}$/.test(value);
}

/** A table of hashes whose every key passes `allowed`. */
export function checkHashes(value: unknown, allowed: (key: string) => boolean): Record<string, string> {
  expect(isJson(value), "its hashes are missing");
  for (const [key, hash] of Object.entries(value)) {
    expect(allowed(key), `${JSON.stringify(key)} is outside the folders that Troupe installs into`);
    expect(isHash(hash), `the hash of ${JSON.stringify(key)} is not SHA-256`);
  }
  return value as Record<string, string>;
}
