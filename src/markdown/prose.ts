import { eachLine } from "../formats/lines.ts";
import { byteLength } from "../formats/words.ts";
import { codeAndComments, type Span } from "./code_spans.ts";
import { eachProseLine } from "./headings.ts";

/** The start of a list item, inside any quotation. */
export const LIST_ITEM = /^[\s>]*(?:[-*+]|\d+[.)])\s+/;

const PIECES_IN_A_CHUNK = 4096;
const UNSPACED = "\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}";
const WORD = new RegExp(`[${UNSPACED}]|(?![${UNSPACED}])[\\p{L}\\p{N}][^\\s|${UNSPACED}]{0,99999}`, "gu");

/** The text with its front matter, code and comments turned to spaces, so that every offset still holds. */
export function withoutCode(text: string): string {
  const withoutBlocks = blankOut(text, codeLines(text));
  return blankOut(withoutBlocks, codeAndComments(withoutBlocks));
}

/** The lines that are no prose, and those of indented code. */
function* codeLines(text: string): Generator<Span> {
  const prose = eachProseLine(text);
  let nextProse = prose.next().value;
  let inList = false;
  let inParagraph = false;
  for (const { text: source, line, start, next } of eachLine(text)) {
    const isProse = nextProse?.line === line;
    if (isProse) nextProse = prose.next().value;
    const isCode: boolean = !isProse || (!inList && !inParagraph && /^(?: {4}|\t)/.test(source));
    if (!isCode && (LIST_ITEM.test(text.slice(start, next)) || source.startsWith("[^"))) inList = true;
    else if (/^\S/.test(source) && (!inParagraph || source[0] === "#")) inList = false;
    inParagraph = !isCode && !!source.trim() && source[0] !== "#";
    if (isCode) yield { start, end: start + source.length };
  }
}

/** One line of Markdown as a reader sees it: without link targets, tags or emphasis. */
export function plainText(markdown: string): string {
  const linksAndTags =
    /!?\[(?=[^[\]]*(?:\][([]|$))|\](?:\([^()]*\)|\[[^[\]]*\])|<\/?[a-z][^<>]*>|(?<!\s)\s*\{#[\w-]+\}$/gi;
  const emphasis = /(?<!\\)(?:\*+|~~|(?<![\p{L}\p{N}_])_+|(?<!(?<!\\)_)_+(?![\p{L}\p{N}_]))/gu;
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
  return Math.ceil(byteLength(text) / 4);
}

/** The text with all but the line ends of these spans turned to spaces. */
function blankOut(text: string, spans: Iterable<Span>): string {
  // Pieces are joined as they come, since millions of short strings take many times the memory of their text.
  const chunks: string[] = [];
  const pieces: string[] = [];
  let from = 0;
  for (const { start, end } of spans) {
    for (const line of eachLine(text.slice(start, end))) {
      pieces.push(text.slice(from, start + line.start), " ".repeat(line.text.length));
      from = start + line.start + line.text.length;
      if (pieces.length >= PIECES_IN_A_CHUNK) chunks.push(pieces.splice(0).join(""));
    }
  }
  return from ? [...chunks, ...pieces, text.slice(from)].join("") : text;
}
