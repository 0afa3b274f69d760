// A memory log: `key: value` lines between fences, which are plain text and not YAML, then one entry a line.

import { lineEnd, splitKeepingEnds } from "../../formats/lines.ts";
import { splitFrontMatter } from "../../markdown/front_matter.ts";
import { TroupeError } from "../../system/errors.ts";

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
      const hint = "Put two lines of --- at the top, or start another log with `init`.";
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
    const tag = oneLine([type, by && `by ${by}`].filter(Boolean).join(" "));
    const last = this.#body.findLastIndex((line) => line.trim());
    this.#body = last < 0 ? [this.#end] : this.#body.slice(0, last + 1);
    this.#body.push(`- ${tag && `(${tag}) `}${text.trim().replace(/\s+/g, " ")}${this.#end}`);
  }

  countEntries(): number {
    return this.#body.filter((line) => line.startsWith("- ")).length;
  }

  toString(): string {
    return this.#head.join("") + this.#body.join("");
  }
}

function oneLine(text: string): string {
  return text.replace(/(?:\r\n|[\r\n])$/, "").replace(/\r\n|[\r\n]/g, " ");
}
