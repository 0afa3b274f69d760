import { eachLine, type LineSpan } from "../formats/lines.ts";
import { findHead } from "./front_matter.ts";

export interface Line {
  text: string;
  /** From 1. */
  line: number;
}

export interface Heading extends Line {
  level: number;
  /** The line below it, or below its underline. */
  bodyLine: number;
}

const HEADING_MARKS = /^ {0,3}(#{1,6})(?:\s|$)/;
const UNDERLINE = /^ {0,3}(?:=+|-{2,})[ \t]*$/;
/** Indented code, a list item, a quotation, a table row, HTML or a rule. */
const OTHER_BLOCK = /^(?: {4}|\t)|^\s*(?:[-*+]\s|[>|<])|^[-*_=\s]*$/;
/** A sentence, a numbered item or a `**Label:** value`. Dashes below one of these are meant as a rule. */
const NO_TITLE = /[.。;,]\s*$|^\s*(?:\d+[.)]\s|\*\*[^*]+(?::\*\*|\*\*:)\s*\S|\*\*(?:then|and)\*\*)/i;

/** The lines outside front matter, code fences and HTML comment blocks that pass `wanted`. */
export function proseLines(text: string, wanted: (line: string) => boolean = () => true): Line[] {
  return eachProseLine(text).filter((line) => wanted(line.text)).map(({ text, line }) => ({ text, line })).toArray();
}

/** The lines of {@linkcode proseLines} one at a time, for a text that may have millions. */
export function* eachProseLine(text: string): Generator<LineSpan> {
  let closesBlock: ((line: string) => boolean) | undefined;
  for (const line of eachLine(text).drop(findHead(text).closingLine)) {
    if (closesBlock) {
      if (closesBlock(line.text)) closesBlock = undefined;
    } else {
      closesBlock = blockOpenedBy(line.text);
      if (!closesBlock) yield line;
    }
  }
}

/** The headings of a document's prose, with `#` marks or underlined. Their text has no marks. */
export function headings(text: string): Heading[] {
  return eachHeading(text).map(({ heading }) => heading).toArray();
}

/** The same headings one at a time, each with the offsets of its first line and of the line below it. */
export function* eachHeading(text: string): Generator<{ heading: Heading; start: number; bodyStart: number }> {
  const lines = eachProseLine(text);
  let startsParagraph = true;
  let next: LineSpan | undefined = lines.next().value;
  while (next) {
    const current: LineSpan = next;
    next = lines.next().value;
    const below = next?.line === current.line + 1 ? next : undefined;
    const heading: Heading | undefined = markedHeading(current) ??
      (startsParagraph && below ? underlinedHeading(current, below.text) : undefined);
    if (heading) {
      const last = below && heading.bodyLine > below.line ? below : current;
      yield { heading, start: current.start, bodyStart: last.next };
    }
    startsParagraph = !!heading || !below || !current.text.trim() || UNDERLINE.test(current.text);
  }
}

export function markedHeading({ text, line }: Line): Heading | undefined {
  const marks = HEADING_MARKS.exec(text);
  if (!marks) return undefined;
  const title = text.slice(marks[0].length).trim().replace(/(?:^|\s)#+$/, "").trimEnd();
  return { level: marks[1].length, text: title, line, bodyLine: line + 1 };
}

export function underlinedHeading({ text, line }: Line, below: string): Heading | undefined {
  if (!UNDERLINE.test(below) || OTHER_BLOCK.test(text)) return undefined;
  const level = below.includes("=") ? 1 : 2;
  // Only three dashes can be taken for a rule.
  if (below.trim() === "---" && NO_TITLE.test(text)) return undefined;
  return { level, text: text.trim(), line, bodyLine: line + 2 };
}

/** If the line opens a code fence or a comment block, a test for the line that closes it. */
export function blockOpenedBy(line: string): ((line: string) => boolean) | undefined {
  if (!line || !/```|~~~|<!--/.test(line)) return undefined;
  const fence = /^\s*(?:[-*+] +|\d+[.)] +)?(`{3,}(?=[^`]*$)|~{3,})/.exec(line)?.[1];
  if (fence) return (next) => next.trimStart().startsWith(fence) && /^\s*(?:`+|~+)\s*$/.test(next);
  if (/^ {0,3}<!--/.test(line) && !line.includes("-->")) return (next) => next.includes("-->");
}
