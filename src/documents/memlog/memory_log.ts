// A memory log: `key: value` lines between fences, which are plain text and not YAML, then one entry a line.

import { lineEnd, splitKeepingEnds } from "../../formats/lines.ts";
import { splitFrontMatter } from "../../markdown/front_matter.ts";
import { localDate, localTime, now } from "../../system/clock.ts";
import { TroupeError } from "../../system/errors.ts";

export const LOG_FILE = ".memlog.md";

export interface LogEntry {
  text: string;
  /** Such as decision, assumption or question. */
  type?: string;
  by?: string;
}

/** `(by who)`, `(type)` or `(type by who)`. */
const TAG = /^\((?:by ([^()]+)|([\p{L}\p{N}_-]+)(?: by ([^()]+))?)\)\s+/u;

/** Reads an entry's line, with or without its tag and its dash. */
export function parseEntry(line: string): LogEntry {
  const entry = line.trim().replace(/^- +/, "");
  const [tag = "", onlyBy, type, by] = TAG.exec(entry) ?? [];
  return { text: entry.slice(tag.length), type, by: by ?? onlyBy };
}

export function formatEntry({ text, type, by }: LogEntry): string {
  const tag = oneLine([type, by && `by ${by}`].filter(Boolean).join(" "));
  return `- ${tag && `(${tag}) `}${text.trim().replace(/\s+/g, " ")}`;
}

/** Every line keeps its end, so an edit leaves the others as they are. */
export class MemoryLog {
  /** The fields, with both fences. */
  readonly #head: string[];
  #body: string[];
  readonly #end: string;

  constructor(text = "---\n---\n\n\n", file?: string) {
    this.#end = lineEnd(text);
    const { head, body } = splitFrontMatter(/[\r\n]$/.test(text) ? text : text + this.#end);
    if (!head) {
      const hint = "Put two lines of --- at the top, or start another log.";
      throw new TroupeError("Cannot read the memory log: it has no fields between two --- lines", {
        file,
        line: 1,
        hint,
      });
    }
    this.#head = splitKeepingEnds(head);
    this.#body = splitKeepingEnds(body);
  }

  /** Sets a field in its place. A new one goes last, and so does any with `moveLast`. */
  setField(key: string, value: string, moveLast = false): void {
    const name = oneLine(key).trim();
    const at = this.#head.findIndex((line) => /^([^:]*):/.exec(line)?.[1].trim() === name);
    if (at >= 0) this.#head.splice(at, 1);
    this.#head.splice(at < 0 || moveLast ? -1 : at, 0, `${name}: ${oneLine(value)}${this.#end}`);
  }

  appendEntry(text: string, type?: string, by?: string): void {
    const last = this.#body.findLastIndex((line) => line.trim());
    this.#body = last < 0 ? [this.#end] : this.#body.slice(0, last + 1);
    this.#body.push(formatEntry({ text, type, by }) + this.#end);
  }

  /** Sets `updated` to the present minute. */
  stamp(): void {
    const time = now();
    this.setField("updated", `${localDate(time)}T${localTime(time)}`, true);
  }

  fields(): Map<string, string> {
    const pairs = this.#head.map((line) => /^([^:]+):(.*)/s.exec(line)).filter((pair) => pair !== null);
    return new Map(pairs.map(([, key, value]) => [key.trim(), value.trim()]));
  }

  entries(): LogEntry[] {
    return this.#body.filter((line) => line.startsWith("- ")).map(parseEntry);
  }

  toString(): string {
    return this.#head.join("") + this.#body.join("");
  }
}

function oneLine(text: string): string {
  return text.replace(/(?:\r\n|[\r\n])$/, "").replace(/\r\n|[\r\n]/g, " ");
}
