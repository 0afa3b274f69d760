// deno-lint-ignore-file no-control-regex
import type { Cursor } from "./cursor.ts";

const ESCAPES = new Map(Object.entries({ b: "\b", t: "\t", n: "\n", f: "\f", r: "\r", '"': '"', "\\": "\\" }));
const BASIC_RUN = /[^"\\\0-\x08\n-\x1f\x7f]*/y;
const LITERAL_RUN = /[^'\0-\x08\n-\x1f\x7f]*/y;

/** Reads a string in any of TOML's four spellings, if one starts here. Line ends within it become LF. */
export function scanString(cursor: Cursor, allowMultiline = true): string | undefined {
  const opening = cursor.take(allowMultiline ? /"""|'''|["']/y : /["']/y);
  if (!opening) return undefined;
  const { line, offset: start } = cursor;
  const basic = opening[0] === '"';
  const multiline = opening.length === 3;
  // Up to two quotes before the closing three are text.
  const quoteRun = basic ? /"{1,5}/y : /'{1,5}/y;
  if (multiline) cursor.take(/\r?\n/y);

  let value = "";
  while (true) {
    value += cursor.take(basic ? BASIC_RUN : LITERAL_RUN);
    const quotes = cursor.take(multiline ? quoteRun : opening);
    if (quotes?.startsWith(opening)) return value + quotes.slice(opening.length);
    if (quotes) value += quotes;
    else if (multiline && cursor.take(/\r?\n/y)) value += "\n";
    else if (multiline && cursor.take(/\\[ \t]*\r?\n[ \t\r\n]*/y)) continue;
    else if (cursor.take("\\")) value += scanEscape(cursor);
    else if (cursor.done || cursor.sees("\n") || cursor.sees("\r\n")) {
      cursor.fail("a string is never closed", unclosedHint(cursor.text.slice(start, cursor.offset), opening), line);
    } else cursor.expected("text", "Remove the control character.");
  }
}

function scanEscape(cursor: Cursor): string {
  const simple = ESCAPES.get(cursor.text[cursor.offset]);
  if (simple) {
    cursor.offset++;
    return simple;
  }
  const code = parseInt(cursor.take(/u[\da-fA-F]{4}|U[\da-fA-F]{8}/y)?.slice(1) ?? "", 16);
  if (code < 0xd800 || (code > 0xdfff && code <= 0x10ffff)) return String.fromCodePoint(code);
  const escape = isNaN(code) ? `\\${cursor.text[cursor.offset]?.trim() ?? ""}` : `U+${code.toString(16)}`;
  cursor.fail(
    `${escape} is not a valid escape`,
    "A Windows path needs forward slashes, or single quotes: 'C:\\docs\\rules.md'.",
  );
}

function unclosedHint(content: string, opening: string): string {
  if (/[”’]/.test(content)) return `End it with a straight ${opening}, not a curly quote.`;
  if (content.includes('\\"')) return "A backslash hides the closing quote: write a Windows path with forward slashes.";
  return `End it with ${opening}; text over several lines needs triple quotes.`;
}
