// Coding tools cut a command's output at about 10 KiB, so long text is printed a page at a time.

import { byteLength, plural } from "../formats/words.ts";
import { UsageError } from "../system/errors.ts";
import { LIMITS } from "../system/limits.ts";
import type { Call } from "./call.ts";
import type { Outcome } from "./command.ts";

/** Room for the notices, which are printed after the text. */
const NOTICE_BYTES = 512;
const LINE_FEED = 10;
const SPACE = 32;

/** Whether the text can be printed whole, beside the warnings so far. */
export function fitsOutput(call: Call, text: string): boolean {
  return byteLength(text) + call.warningBytes + NOTICE_BYTES <= LIMITS.outputBytes;
}

/** The text if it is short, and otherwise the page that `--page` names, with a last line on how to get the rest. */
export function paged(call: Call, text: string, { summary, wrote }: Outcome): string {
  if (call.page === "all") return text;
  const pages = fitsOutput(call, text) ? [text] : splitPages(text);
  // A change that has been made must not end as a mistake in the command line.
  const number = wrote ? Math.min(call.page, pages.length) : call.page;
  requirePage(number, pages.length);
  if (pages.length === 1) return text;
  const page = pages[number - 1].replace(/\n$/, "");
  const lines = [page, ""];
  if (summary && !page.endsWith(summary)) lines.push(summary);
  lines.push(wrote ? lastLineOfChange(number, pages.length) : lastLineOfPage(number, pages.length));
  return lines.join("\n");
}

export function requirePage(number: number, count: number): void {
  if (number <= count) return;
  throw new UsageError(`Cannot show page ${number}: the output has ${plural(count, "page")}`, {
    hint: "Name an earlier page, or use --page all.",
  });
}

export function lastLineOfPage(number: number, count: number): string {
  const rest = number < count ? ` Add --page ${number + 1} for the next, or --page all for everything.` : "";
  return `Page ${number} of ${count}.${rest}`;
}

/** Running the command again would not give the next page, since there is nothing left for it to do. */
function lastLineOfChange(number: number, count: number): string {
  return `Page ${number} of ${count}. The whole change is made, and the files show the rest. ` +
    "With --page all, a report is never cut.";
}

/** Pages that join up to the text again. */
export function splitPages(text: string): string[] {
  let rest = new TextEncoder().encode(text);
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const pages: string[] = [];
  while (rest.length) {
    const end = pageEnd(rest);
    pages.push(decoder.decode(rest.subarray(0, end)));
    rest = rest.subarray(end);
  }
  return pages;
}

/** A page ends after a line. A very long line is cut after a word, or else after a character. */
function pageEnd(bytes: Uint8Array): number {
  if (bytes.length <= LIMITS.pageBytes) return bytes.length;
  for (const separator of [LINE_FEED, SPACE]) {
    const end = bytes.subarray(0, LIMITS.pageBytes).lastIndexOf(separator) + 1;
    if (end > LIMITS.pageBytes / 2) return end;
  }
  let end = LIMITS.pageBytes;
  while (continuesCharacter(bytes[end])) end--;
  return end;
}

/** In UTF-8, each byte of a character after its first starts with the bits 10. */
function continuesCharacter(byte: number): boolean {
  return byte >> 6 === 0b10;
}
