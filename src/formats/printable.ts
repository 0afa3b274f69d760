// A terminal obeys control characters, so none in a user's text may reach it.

/** The text on one line. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}+/gu, " ");
}

/** The text with its lines and tabs. */
export function printableLines(text: string): string {
  return text.replace(/\r(?!\n)|[^\P{Cc}\r\n\t]/gu, "\uFFFD");
}
