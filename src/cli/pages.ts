// Coding tools cut a command's output at about 10 KiB, so long text is printed a page at a time.

import { plural } from "../formats/words.ts";
import { UsageError } from "../system/errors.ts";
import type { Call } from "./call.ts";

const OUTPUT_BYTES = 10 * 1024;
/** The rest of the output is room for the summary, the page's last line and a warning. */
const PAGE_BYTES = 9 * 1024;
const LINE_FEED = 10;
const SPACE = 32;

/**
 * The text if it is short, and otherwise the page that `--page` names, with a last line that says how to get the rest.
 * Each page repeats `summary`, one short line with the result as a whole. The command needs the flag `PAGE`.
 */
export function paged(call: Call, text: string, summary?: string): string {
  if (call.value("page") === "all") return text;
  const number = call.integer("page", 1) ?? 1;
  const pages = splitPages(text);
  if (number > pages.length) {
    throw new UsageError(`Cannot show page ${number}: the output has ${plural(pages.length, "page")}`, {
      hint: "Name an earlier page, or use --page all.",
    });
  }
  if (pages.length === 1) return text;
  const rest = number < pages.length ? ` Add --page ${number + 1} for the next, or --page all for everything.` : "";
  const lines = [pages[number - 1].replace(/\n$/, ""), ""];
  if (summary) lines.push(summary);
  return [...lines, `Page ${number} of ${pages.length}.${rest}`].join("\n");
}

/** Pages that join up to the text again. Text that fits in the output whole is one page. */
export function splitPages(text: string): string[] {
  let rest = new TextEncoder().encode(text);
  if (rest.length < OUTPUT_BYTES) return [text];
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
  if (bytes.length <= PAGE_BYTES) return bytes.length;
  for (const separator of [LINE_FEED, SPACE]) {
    const end = bytes.subarray(0, PAGE_BYTES).lastIndexOf(separator) + 1;
    if (end > PAGE_BYTES / 2) return end;
  }
  let end = PAGE_BYTES;
  while (continuesCharacter(bytes[end])) end--;
  return end;
}

/** In UTF-8, each byte of a character after its first starts with the bits 10. */
function continuesCharacter(byte: number): boolean {
  return byte >> 6 === 0b10;
}
