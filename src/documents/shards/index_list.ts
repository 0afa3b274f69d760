// The list of documents in an index.md. Lines are edited in place, so that whatever else people wrote stays.

import { lineEnd, splitKeepingEnds } from "../../formats/lines.ts";
import { oneLine } from "../../formats/words.ts";
import { proseLines } from "../../markdown/headings.ts";
import { encodePath, linkTarget, localLinks } from "../../markdown/links.ts";

export interface Listing {
  /** From the index's folder, with forward slashes. */
  file: string;
  title: string;
  description: string;
}

/** A list item that starts with a link to a whole file. */
export interface ListedLine {
  /** Absolute. */
  target: string;
  /** From 0. */
  index: number;
  /** Up to the end of the link. */
  head: string;
  description: string;
}

const OPEN = "<!-- troupe:index -->";
const CLOSE = "<!-- /troupe:index -->";
/** A list item up to the end of its first link, the emphasis around that link, and the description. */
const ITEM =
  /^(\s*(?:[-*+]|\d+[.)])\s+([*_]*)\[(?:[^\\\]]|\\.)*\]\((?:[^()]|\([^()]*\))*\)\2)(?:\s*[-–—:](?!\S))?(.*)$/;

export function listedLines(text: string, indexFile: string): ListedLine[] {
  return proseLines(text).flatMap(({ text: source, line }) => {
    const [, head, , description] = ITEM.exec(source) ?? [];
    const [link] = head ? localLinks(head.trim()) : [];
    if (!link || link.anchor) return [];
    return { target: linkTarget(link, indexFile), index: line - 1, head, description: description.trim() };
  });
}

/** The lines, from 0, of the markers around the list that Troupe keeps. */
export function listBounds(lines: readonly string[]): [open: number, close: number] | undefined {
  const close = lines.findLastIndex((line) => line.trim() === CLOSE);
  const open = lines.findLastIndex((line, index) => index < close && line.trim() === OPEN);
  return open < 0 ? undefined : [open, close];
}

export function withDescription(head: string, description: string): string {
  return description ? `${head} - ${oneLine(description)}` : head;
}

/** The text with these entries at the end of its list, which is started if need be. */
export function addListings(text: string, listings: readonly Listing[], end: string = lineEnd(text)): string {
  if (!listings.length) return text;
  const items = listings.map(({ file, title, description }) =>
    withDescription(`- [${title.replace(/[\\[\]<*`{]/g, "\\$&")}](${encodePath(file)})`, description) + end
  ).join("");
  const lines = splitKeepingEnds(text);
  const bounds = listBounds(lines);
  if (!bounds) return text + gapAfter(text, end) + OPEN + end + end + items + end + CLOSE + end;
  const last = lines.findLastIndex((line, index) => index < bounds[1] && line.trim());
  return lines.toSpliced(last + 1, 0, items).join("");
}

/** The line ends to add so that the text ends in a blank line. */
export function gapAfter(text: string, end: string): string {
  if (!text || text.endsWith(end + end)) return "";
  return text.endsWith(end) ? end : end + end;
}
