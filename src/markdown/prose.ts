import { splitKeepingEnds } from "../formats/lines.ts";
import { proseLines } from "./headings.ts";

/** The start of a list item, inside any quotation. */
export const LIST_ITEM = /^[\s>]*(?:[-*+]|\d+[.)])\s+/;

/** A code span or a one-line comment. A span may wrap, but not past the end of its paragraph, list item or table row. */
const CODE_OR_COMMENT =
  /(?<![`\\])(`+)(?!`)(?:[^\r\n]|(?:\r\n|\n|\r(?!\n))(?![ \t]*(?:[\r\n|#]|[-*+] |\d+[.)] )))+?(?<!`)\1(?!`)|<!--.*?-->/g;
const UNSPACED = "\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}";
const WORD = new RegExp(`[${UNSPACED}]|(?![${UNSPACED}])[\\p{L}\\p{N}][^\\s|${UNSPACED}]*`, "gu");

/** The text with its front matter, code and comments turned to spaces, so that every offset still holds. */
export function withoutCode(text: string): string {
  const prose = new Set(proseLines(text).map(({ line }) => line));
  let inList = false;
  let inParagraph = false;
  const lines = splitKeepingEnds(text).map((line, index) => {
    const isCode = !prose.has(index + 1) || (!inList && !inParagraph && /^(?: {4}|\t)/.test(line));
    if (!isCode && (LIST_ITEM.test(line) || line.startsWith("[^"))) inList = true;
    else if (/^\S/.test(line) && (!inParagraph || line[0] === "#")) inList = false;
    inParagraph = !isCode && !!line.trim() && line[0] !== "#";
    return isCode ? blank(line) : line;
  });
  return lines.join("").replace(CODE_OR_COMMENT, blank);
}

/** One line of Markdown as a reader sees it: without link targets, tags or emphasis. */
export function plainText(markdown: string): string {
  const linksAndTags = /!?\[(?=[^[\]]*(?:\][([]|$))|\](?:\([^()]*\)|\[[^[\]]*\])|<\/?[a-z][^<>]*>|\s*\{#[\w-]+\}$/gi;
  const emphasis = /(?<!\\)(?:\*+|~~|(?<![\p{L}\p{N}_])_+|_+(?![\p{L}\p{N}_]))/gu;
  const strip = (text: string): string =>
    text.replace(linksAndTags, "").replace(emphasis, "").replace(/\\(\p{P})/gu, "$1");
  // Every second piece is a code span, which stays as it is.
  return markdown.split(/`+/).map((piece, index) => index % 2 ? piece : strip(piece)).join("").trim();
}

/** Counts words. Punctuation is none, and Chinese and Japanese count by the character. */
export function countWords(text: string): number {
  return text.match(WORD)?.length ?? 0;
}

/** Estimates a model's tokens at four bytes of UTF-8 each, which allows for scripts that cost more than English. */
export function estimateTokens(text: string): number {
  return Math.ceil(new TextEncoder().encode(text).length / 4);
}

function blank(text: string): string {
  return text.replace(/[^\r\n]+/g, (run) => " ".repeat(run.length));
}
