import { TroupeError } from "../../system/errors.ts";
import { lineFinder } from "../lines.ts";

const SPACE = /[ \t]*/y;
// deno-lint-ignore no-control-regex
const SPACE_AND_COMMENT = /[ \t]*(?:#[^\0-\x08\n-\x1f\x7f]*)?/y;
const LINE_END = /\r?\n/y;

/** A position in a TOML document. */
export class Cursor {
  offset = 0;
  readonly #lineOf: (offset: number) => number;

  constructor(readonly text: string, readonly file: string) {
    this.#lineOf = lineFinder(text);
  }

  get line(): number {
    return this.#lineOf(this.offset);
  }

  get done(): boolean {
    return this.offset >= this.text.length;
  }

  sees(token: string): boolean {
    return this.text.startsWith(token, this.offset);
  }

  /** Moves past a literal or a sticky pattern, and returns what it passed. */
  take(token: string | RegExp): string | undefined {
    const start = this.offset;
    if (typeof token !== "string") return this.#skip(token) ? this.text.slice(start, this.offset) : undefined;
    if (!this.sees(token)) return undefined;
    this.offset += token.length;
    return token;
  }

  #skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.offset;
    if (!pattern.test(this.text)) return false;
    this.offset = pattern.lastIndex;
    return true;
  }

  skipSpace(): void {
    this.#skip(SPACE);
  }

  /** Moves past space and a comment, to the end of the line. */
  skipComment(): void {
    this.#skip(SPACE_AND_COMMENT);
  }

  skipBlankLines(): void {
    do this.skipComment(); while (this.#skip(LINE_END));
  }

  fail(reason: string, hint: string, line: number = this.line): never {
    throw new TroupeError(`Cannot parse TOML: ${reason}`, { file: this.file, line, hint });
  }

  /** Fails at the cursor, with a special message for the common mistakes of pasted text. */
  expected(what: string, hint = "Correct that line."): never {
    const found = [...this.text.slice(this.offset, this.offset + 2)][0] ?? "";
    if (/[“”‘’„]/.test(found)) this.fail(`${found} is a curly quote`, 'Use straight quotes: "like this".');
    if (found === "\r" && !this.sees("\r\n")) {
      this.fail("a line ends in a lone CR", "Save it with LF or CRLF line ends.");
    }
    if (this.take(/<{7}|={7}|>{7}/y)) this.fail("it holds a merge conflict marker", "Settle the conflict.");
    if (this.sees("```")) this.fail("it holds a Markdown code fence", "Remove the ``` lines.");
    const code = `U+${found.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
    const name = /^[\r\n]?$/.test(found) ? "the end of the line" : /[\p{C}\p{Z}]/u.test(found) ? code : `\`${found}\``;
    this.fail(`expected ${what}, found ${name}`, hint);
  }
}
