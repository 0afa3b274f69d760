// The frozen part of a spec, and the hash by which a change to its words is noticed.

import { splitLines } from "../formats/lines.ts";
import { headings, proseLines } from "../markdown/headings.ts";
import { sha256 } from "../system/hash.ts";

const OPENING_TAG = /^[ \t]*<(frozen-after-approval|intent-contract)\b/m;
const FENCE = /^\s*(?:`{3,}|~{3,})\s*/;
/** A rule, or the line below the head of a table. */
const RULE = /^(?=.*[-*_])[-*_|:\s]{3,}$/;
const EMPHASIS = /(?<![\p{L}\p{N}_])_+|(?<!_)_+(?![\p{L}\p{N}_])/gu;

/** A hash of the frozen part that a Markdown formatter does not change. */
export function frozenHash(text: string): string | undefined {
  const part = frozenPart(text);
  return part === undefined ? undefined : hashOf(withPlainMarks(part));
}

/** Whether the frozen part is the one that `hash` was made of. Earlier releases hashed its marks as written. */
export function matchesFrozenHash(text: string, hash: string): boolean {
  const part = frozenPart(text);
  return part !== undefined && (hash === hashOf(withPlainMarks(part)) || hash === hashOf(part));
}

function frozenPart(text: string): string | undefined {
  const opening = OPENING_TAG.exec(text);
  if (!opening) return undefined;
  const start = text.indexOf(">", opening.index) + 1;
  const end = text.indexOf(`</${opening[1]}>`, start);
  return start && end >= 0 ? text.slice(start, end) : undefined;
}

/** Ignores line ends, wrapping and the padding of tables. */
function hashOf(text: string): string {
  const unpadded = text.normalize("NFC").replace(/-{3,}/g, "---").replace(/\s+/g, " ").replace(/ ?\| ?/g, "|");
  return sha256(unpadded.trim()).slice(0, 16);
}

/** The text with one spelling for each mark that Markdown lets one write in several ways. Code stays as it is. */
function withPlainMarks(text: string): string {
  const prose = new Set(proseLines(text).map(({ line }) => line));
  const lines = splitLines(text);
  for (const { text: title, level, line, bodyLine } of headings(text)) {
    lines.fill("", line, bodyLine - 1)[line - 1] = `${"#".repeat(level)} ${title}`;
  }
  let inNumberedList = false;
  return lines.map((source, index) => {
    if (!prose.has(index + 1)) return source.replace(FENCE, "```");
    const line = source.trim().replace(/^(?:>(?:\s+|$|(?=>)))+/, "");
    if (RULE.test(line)) return "---";
    // A wrapped sentence may put a number first on its line, and that number is one of its words.
    inNumberedList ||= /^[01][.)]\s/.test(line);
    const item = inNumberedList ? line.replace(/^\d+[.)]\s/, "1. ") : line;
    return withPlainInlineMarks(item.replace(/^[*+]\s/, "- ").replace(/^\||\|$|\\$/g, ""));
  }).join("\n");
}

function withPlainInlineMarks(line: string): string {
  const plain = (text: string): string =>
    text.replace(/\\([!-/:-@[-`{-~])/g, "$1").replace(EMPHASIS, (marks) => "*".repeat(marks.length))
      .replace(/<(https?:[^\s<>]+)>/g, "$1");
  // Every second piece is a code span.
  return line.split(/`+/).map((piece, index) => index % 2 ? piece : plain(piece)).join("`");
}
