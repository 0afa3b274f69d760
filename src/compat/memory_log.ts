// A memory log: `key: value` lines between fences, which are plain text and not YAML, then one entry a line.

import { lineEnd, splitKeepingEnds } from "../formats/lines.ts";
import { frontMatterLines } from "../markdown/front_matter.ts";
import { TroupeError } from "../system/errors.ts";

/** Every line keeps its end, so an edit leaves the others as they are. */
export interface MemoryLog {
  /** The fields, with both fences. */
  head: string[];
  body: string[];
}

export const EMPTY_LOG = "---\n---\n\n\n";

export function parseLog(text: string, file?: string): MemoryLog {
  const lines = splitKeepingEnds(/[\r\n]$/.test(text) ? text : text + lineEnd(text));
  const length = frontMatterLines(lines);
  if (length) return { head: lines.slice(0, length), body: lines.slice(length) };
  throw new TroupeError("Cannot read the memory log: it has no fields between two --- lines", {
    file,
    line: 1,
    hint: "Put two lines of --- at the top, or start another log with `init`.",
  });
}

export function formatLog({ head, body }: MemoryLog): string {
  return head.join("") + body.join("");
}

/** Sets a field in its place; a new one goes last. */
export function setField(log: MemoryLog, key: string, value: string): MemoryLog {
  const at = fieldIndex(log, oneLine(key).trim());
  const line = `${oneLine(key).trim()}: ${oneLine(value)}${lineEnd(log.head[0])}`;
  return { ...log, head: at < 0 ? log.head.toSpliced(-1, 0, line) : log.head.with(at, line) };
}

/** Records when the log was last written, below all other fields. */
export function stamp(log: MemoryLog, time: string): MemoryLog {
  const at = fieldIndex(log, "updated");
  return setField(at < 0 ? log : { ...log, head: log.head.toSpliced(at, 1) }, "updated", time);
}

export function appendEntry(log: MemoryLog, text: string, type?: string, by?: string): MemoryLog {
  const end = lineEnd(log.head[0]);
  const tag = oneLine([type, by && `by ${by}`].filter(Boolean).join(" "));
  const written = log.body.slice(0, log.body.findLastIndex((line) => line.trim()) + 1);
  const entry = `- ${tag && `(${tag}) `}${text.trim().replace(/\s+/g, " ")}${end}`;
  return { ...log, body: [...written.length ? written : [end], entry] };
}

export function countEntries({ body }: MemoryLog): number {
  return body.filter((line) => line.startsWith("- ")).length;
}

function fieldIndex({ head }: MemoryLog, key: string): number {
  return head.findIndex((line) => line.includes(":") && line.slice(0, line.indexOf(":")).trim() === key);
}

function oneLine(text: string): string {
  return text.replace(/(?:\r\n|[\r\n])$/, "").replace(/\r\n|[\r\n]/g, " ");
}
