// Reads the lines of a Markdown text as paragraphs, headings, lists, quotations, code and tables.

import { blockOpenedBy, markedHeading, underlinedHeading } from "../headings.ts";
import { tableCells } from "../table_row.ts";

export type Block =
  | { kind: "paragraph"; text: string }
  | { kind: "heading"; level: number; text: string }
  | { kind: "code"; language: string; text: string }
  | { kind: "quotation"; blocks: Block[] }
  | { kind: "list"; start?: number; items: Block[][] }
  | { kind: "table"; alignments: Alignment[]; head: string[]; rows: string[][] }
  | { kind: "rule" };

export type Alignment = "left" | "center" | "right";

/** A block, and the index of the line after it. A comment takes lines and gives no block. */
type Read = { block?: Block; next: number };

/** Lists and quotations that lie deeper than this are read as plain text. */
const MAX_DEPTH = 20;
const RULE = /^ {0,3}([-*_])(?: *\1){2,} *$/;
const QUOTATION = /^ {0,3}> ?/;
const ITEM = /^( {0,3})(?:[-*+]|(\d{1,9})[.)])(?: {1,4}(?=\S)| |$)/;
const FOOTNOTE = /^\[\^[\w-]+\]:/;

export function readBlocks(lines: readonly string[], depth = 0): Block[] {
  const blocks: Block[] = [];
  for (let at = 0; at < lines.length;) {
    const { block, next } = readBlock(lines, at, depth);
    if (block) blocks.push(block);
    at = next;
  }
  return blocks;
}

function readBlock(lines: readonly string[], at: number, depth: number): Read {
  const line = lines[at];
  if (!line.trim()) return { next: at + 1 };
  if (indentOf(line) >= 4) {
    const next = endOfRun(lines, at, (other) => indentOf(other) >= 4 || !other.trim());
    const text = lines.slice(at, next).map((other) => other.slice(4)).join("\n").trimEnd();
    return { block: { kind: "code", language: "", text }, next };
  }
  const closes = blockOpenedBy(line);
  if (closes && !ITEM.test(line)) return readFenceOrComment(lines, at, closes);
  if (RULE.test(line)) return { block: { kind: "rule" }, next: at + 1 };
  if (depth < MAX_DEPTH && QUOTATION.test(line)) {
    const next = endOfRun(lines, at, (other) => QUOTATION.test(other));
    const quoted = lines.slice(at, next).map((other) => other.replace(QUOTATION, ""));
    return { block: { kind: "quotation", blocks: readBlocks(quoted, depth + 1) }, next };
  }
  if (depth < MAX_DEPTH && ITEM.test(line)) return readList(lines, at, depth);
  const current = { text: line, line: at };
  const heading = markedHeading(current) ?? underlinedHeading(current, lines[at + 1] ?? "");
  if (heading) return { block: { kind: "heading", level: heading.level, text: heading.text }, next: heading.bodyLine };
  return readTable(lines, at) ?? readParagraph(lines, at);
}

function readFenceOrComment(lines: readonly string[], at: number, closes: (line: string) => boolean): Read {
  const end = endOfRun(lines, at, (line) => !closes(line));
  if (lines[at].trimStart().startsWith("<!--")) {
    // A comment that is never closed would hide the rest of the document.
    const text = end < lines.length ? lines[end].slice(lines[end].indexOf("-->") + 3) : lines.slice(at).join("\n");
    return { block: text.trim() ? { kind: "paragraph", text } : undefined, next: end + 1 };
  }
  const indent = indentOf(lines[at]);
  const text = lines.slice(at + 1, end).map((line) => outdent(line, indent)).join("\n");
  return { block: { kind: "code", language: /[\w+#-]+/.exec(lines[at])?.[0] ?? "", text }, next: end + 1 };
}

function readList(lines: readonly string[], at: number, depth: number): Read {
  const number = ITEM.exec(lines[at])?.[2];
  const items: Block[][] = [];
  let next = at;
  for (let item = ITEM.exec(lines[at]); item && !item[2] === !number; item = ITEM.exec(lines[next] ?? "")) {
    if (RULE.test(lines[next])) break;
    const [{ length: width }, { length: indent }] = item;
    // Two spaces are enough to nest below a numbered item too, as people often write it.
    const belongs = (line: string, index: number): boolean =>
      !line.trim() || indentOf(line) >= indent + 2 || (!!lines[index - 1].trim() && !startsBlock(lines, index));
    const end = endOfRun(lines, next, belongs);
    const rest = lines.slice(next + 1, end).map((line) => outdent(line, width));
    items.push(readBlocks([lines[next].slice(width), ...rest], depth + 1));
    next = end;
  }
  return { block: { kind: "list", start: number ? Number(number) : undefined, items }, next };
}

function readTable(lines: readonly string[], at: number): Read | undefined {
  if (!startsTable(lines, at)) return undefined;
  const alignments = cellsOf(lines[at + 1]).map((cell): Alignment => {
    if (!cell.endsWith(":")) return "left";
    return cell.startsWith(":") ? "center" : "right";
  });
  const next = endOfRun(lines, at + 1, (line) => line.includes("|") && !markedHeading({ text: line, line: 0 }));
  const rows = lines.slice(at + 2, next).map(cellsOf);
  return { block: { kind: "table", alignments, head: cellsOf(lines[at]), rows }, next };
}

function startsTable(lines: readonly string[], at: number): boolean {
  const below = lines[at + 1] ?? "";
  return lines[at].includes("|") && below.includes("|") && cellsOf(below).every((cell) => /^:?-+:?$/.test(cell));
}

/** A row need not start with a bar. */
function cellsOf(line: string): string[] {
  return tableCells(line) ?? tableCells(`|${line}`) ?? [];
}

function readParagraph(lines: readonly string[], at: number): Read {
  // A wrapped line that happens to start with "2026." is no list.
  const isWrapped = (line: string): boolean => Number(ITEM.exec(line)?.[2]) > 1;
  const next = endOfRun(lines, at, (line, index) => !!line.trim() && (isWrapped(line) || !startsBlock(lines, index)));
  const text = lines.slice(at, next).map((line) => line.trimStart()).join("\n").trimEnd();
  return { block: { kind: "paragraph", text }, next };
}

/** Whether a line ends the paragraph above it. */
function startsBlock(lines: readonly string[], at: number): boolean {
  const text = lines[at];
  return [RULE, QUOTATION, ITEM, FOOTNOTE].some((pattern) => pattern.test(text)) ||
    !!markedHeading({ text, line: at }) || !!blockOpenedBy(text) || startsTable(lines, at);
}

/** The index of the first line after `at` that does not belong with it. */
function endOfRun(lines: readonly string[], at: number, belongs: (line: string, index: number) => boolean): number {
  let end = at + 1;
  while (end < lines.length && belongs(lines[end], end)) end++;
  return end;
}

function indentOf(line: string): number {
  return line.search(/[^ ]|$/);
}

function outdent(line: string, width: number): string {
  return line.slice(Math.min(width, indentOf(line)));
}
