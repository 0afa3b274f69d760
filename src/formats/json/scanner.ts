// Reads JSON with comments and trailing commas, as editors write their settings, and keeps each value's position.

import { TroupeError } from "../../system/errors.ts";
import { lineAt } from "../lines.ts";

/** A value, and where it stands in the text. */
export interface JsonNode {
  kind: "object" | "array" | "scalar";
  start: number;
  end: number;
  /** A scalar's value. */
  value?: string | number | boolean | null;
  /** An object's members or an array's items. */
  entries: JsonEntry[];
}

export interface JsonEntry {
  /** A member's name. */
  key?: string;
  /** Where the member's name, or else the item, starts. */
  start: number;
  node: JsonNode;
  /** The offset of the comma that follows it. */
  comma?: number;
}

const MAX_DEPTH = 100;
const SPACE_OR_COMMENT = /[ \t\r\n]+|\/\/[^\r\n]*|\/\*[^]*?\*\//y;
// deno-lint-ignore no-control-regex
const STRING = /"(?:[^"\\\0-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*"/y;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;

/** The text's one value, or `undefined` if it holds only space and comments. */
export function scanJson(text: string, file: string): JsonNode | undefined {
  return new JsonScanner(text, file).document();
}

class JsonScanner {
  #offset = 0;

  constructor(private readonly text: string, private readonly file: string) {}

  document(): JsonNode | undefined {
    if (this.#peek() === undefined) return undefined;
    const node = this.#value(0);
    if (this.#peek() !== undefined) this.#fail("expected the end of the file");
    return node;
  }

  #value(depth: number): JsonNode {
    if (depth > MAX_DEPTH) this.#fail(`it is nested more than ${MAX_DEPTH} deep`);
    const first = this.#peek();
    const start = this.#offset;
    if (first === "{" || first === "[") {
      this.#offset++;
      const entries = this.#entries(first === "{" ? "}" : "]", depth);
      return { kind: first === "{" ? "object" : "array", start, end: this.#offset, entries };
    }
    const scalar = this.#take(STRING) ?? this.#take(LITERAL) ?? this.#fail("expected a value");
    return { kind: "scalar", start, end: this.#offset, value: JSON.parse(scalar), entries: [] };
  }

  #entries(close: "}" | "]", depth: number): JsonEntry[] {
    const entries: JsonEntry[] = [];
    while (this.#peek() !== close) {
      const start = this.#offset;
      const key = close === "}" ? this.#key() : undefined;
      const entry: JsonEntry = { key, start, node: this.#value(depth + 1) };
      entries.push(entry);
      if (this.#peek() === ",") entry.comma = this.#offset++;
      else if (this.#peek() !== close) this.#fail(`expected a comma or ${close}`);
    }
    this.#offset++;
    return entries;
  }

  #key(): string {
    const key = this.#take(STRING) ?? this.#fail("expected a name in double quotes");
    if (this.#peek() !== ":") this.#fail("expected a colon");
    this.#offset++;
    return JSON.parse(key);
  }

  /** Moves past space and comments, and returns the next character. */
  #peek(): string | undefined {
    while (this.#take(SPACE_OR_COMMENT));
    return this.text[this.#offset];
  }

  #take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#offset;
    const taken = pattern.exec(this.text)?.[0];
    this.#offset += taken?.length ?? 0;
    return taken;
  }

  #fail(reason: string): never {
    const line = lineAt(this.text, this.#offset);
    throw new TroupeError(`Cannot parse JSON: ${reason}`, { file: this.file, line, hint: "Correct that line." });
  }
}
