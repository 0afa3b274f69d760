// A terminal obeys control characters, so none in a user's text may reach it.
// They are written as ranges, since `\p{Cc}` would have every command load Unicode's tables.
// deno-lint-ignore-file no-control-regex

/** The text on one line. */
export function printable(text: string): string {
  return text.replace(/[\0-\x1f\x7f-\x9f]+/g, " ");
}

/** The text with its lines and tabs. */
export function printableLines(text: string): string {
  return text.replace(/\r(?!\n)|[\0-\x08\v\f\x0e-\x1f\x7f-\x9f]/g, "\uFFFD");
}
