// Finds what an epics document states about order, and which story or epic each statement is about.

import { headings, type Line, proseLines } from "../../markdown/headings.ts";
import { LIST_ITEM } from "../../markdown/prose.ts";
import type { MarkdownFile } from "../../markdown/sections.ts";
import { tableCells } from "../../markdown/table_row.ts";
import { epicId } from "../board/keys.ts";
import { readHeading } from "../epics/headings.ts";
import { type LabelKind, labelKind, type LabelledValue, labelledValues, MAY_HAVE_LABEL } from "./labels.ts";

/** The story or epic that a statement is about. */
export interface StatementSubject {
  kind: "story" | "epic";
  /** As written. */
  id: string;
  /** The line of its heading or table row. */
  line: number;
}

/** A labelled value, or one item of the list below a label. */
export interface OrderStatement extends LabelledValue {
  subject: StatementSubject;
  file: string;
  line: number;
}

type Found = LabelledValue & { line: number };

/** A title in bold, perhaps with a note after it, may stand in for a heading. It lies below every real one. */
const BOLD_TITLE = /^\*\*[^*]{1,40}(?:: | [-–—] )[^*]{0,300}[^*:]\*\*(?:\s*$| [^a-z])/;
const BOLD_LEVEL = 7;
const TABLE_RULE = /^\s*\|[\s:|-]+$/;
/** The first cell of a row about a story or an epic, as in `2.1`, `Epic 2: Lamps` or `E2`. */
const ROW_SUBJECT = /^[*_[]{0,3}(epic[ -]?|e-?|story )?(\d+[a-z]?(?:[.-]\d+[a-z]?){0,2})(?![\w.-]*\w)/i;
const SUBJECT_COLUMN = /^[*_]{0,3}(?:#|no\.?|number|id|epic|story)(?: id| #)?[*_]{0,3}$/i;
const STARTS_WITH_LABEL = /^\s*(?:\*\*[^*]+(?:[:：]\*\*|\*\*[:：])|[\p{L} ]{1,30}[:：]\s)/u;
const UNFINISHED = /(?:[,+&]|\band|\([^()]{0,200})$/;

/** The statements in the sections of stories and epics, and in tables with a column such as `Depends on`. */
export function readStatements({ path: file, text }: MarkdownFile): OrderStatement[] {
  if (!MAY_HAVE_LABEL.test(text)) return [];
  const headingAt = new Map(headings(text).map((heading) => [heading.line, heading]));
  const lines = proseLines(text);
  const statements: OrderStatement[] = [];
  const open: { level: number; subject?: StatementSubject }[] = [];
  const endsBlock = ({ line }: Line): boolean => headingAt.has(line);

  for (const [at, { text, line }] of lines.entries()) {
    const heading = headingAt.get(line);
    const subject = heading || BOLD_TITLE.test(text) ? subjectOf(heading ?? lines[at]) : undefined;
    if (heading || subject) {
      const level = heading?.level ?? BOLD_LEVEL;
      while (open.length && open[open.length - 1].level >= level) open.pop();
      open.push({ level, subject: subject ?? open.at(-1)?.subject });
    }
    if (!MAY_HAVE_LABEL.test(text)) continue;
    if (TABLE_RULE.test(lines[at + 1]?.text ?? "")) {
      for (const found of tableStatements(lines, at)) statements.push({ ...found, file });
      continue;
    }
    const around = open.at(-1)?.subject;
    if (!around) continue;
    for (const found of valuesAt(lines, at, endsBlock)) statements.push({ ...found, subject: around, file });
  }
  return statements;
}

function subjectOf({ text, line }: Line): StatementSubject | undefined {
  const heading = readHeading(text);
  if (!heading || heading.kind === "unreadable") return undefined;
  return { kind: heading.kind, id: heading.kind === "epic" ? epicId(heading.id) : heading.id, line };
}

/** The values of the labels on one line, with the lines that the last one wraps onto and the list below it. */
function valuesAt(lines: readonly Line[], at: number, endsBlock: (line: Line) => boolean): Found[] {
  const { text, line } = lines[at];
  const [label = "", value = ""] = tableCells(text) ?? [];
  const kind = label && labelKind(label);
  if (kind) return [{ kind, value, line }];
  const found = labelledValues(text).map((value) => ({ ...value, line }));
  const last = found.at(-1);
  if (!last) return [];

  let next = at + 1;
  const goesOn = (): boolean => next < lines.length && !endsBlock(lines[next]) && isPlainText(lines[next].text);
  if (!last.value) {
    while (next < lines.length && !lines[next].text.trim()) next++;
    if (goesOn()) Object.assign(last, { value: lines[next].text.trim(), line: lines[next++].line });
  }
  for (let above = last.value; goesOn() && wraps(above, lines[next].text); above = lines[next++].text.trim()) {
    last.value += ` ${lines[next].text.trim()}`;
  }
  const hasList = !last.value || /[:：]$/.test(last.value);
  return hasList ? [...found, ...listItems(lines, next, text, last.kind)] : found;
}

function isPlainText(line: string): boolean {
  return /^\s*[^\s|>]/.test(line) && !LIST_ITEM.test(line) && !STARTS_WITH_LABEL.test(line) &&
    !(MAY_HAVE_LABEL.test(line) && labelledValues(line).length);
}

function wraps(above: string, below: string): boolean {
  return UNFINISHED.test(above) || /^\s*[a-z\d`(]/.test(below);
}

/** The items of the list at `from`, without their own sub-items. Below a label in a list, they must be indented. */
function listItems(lines: readonly Line[], from: number, labelLine: string, kind: LabelKind): Found[] {
  const indentOf = (text: string): number => text.search(/[^\s>]/);
  const indent = indentOf(lines[from]?.text ?? "");
  if (LIST_ITEM.test(labelLine) && indent <= indentOf(labelLine)) return [];
  const items: Found[] = [];
  for (let at = from; at < lines.length; at++) {
    const { text, line } = lines[at];
    if (!text.trim() || indentOf(text) > indent) continue;
    if (indentOf(text) < indent || !LIST_ITEM.test(text)) break;
    // An item with a label of its own is read when its turn comes.
    if (!labelledValues(text).length) items.push({ kind, value: text.replace(LIST_ITEM, ""), line });
  }
  return items;
}

/** The statements of a table that has a row for each story or epic. `at` is its header. */
function tableStatements(lines: readonly Line[], at: number): Omit<OrderStatement, "file">[] {
  const header = tableCells(lines[at].text);
  if (!header || !SUBJECT_COLUMN.test(header[0])) return [];
  const kinds = header.map(labelKind);
  const statements: Omit<OrderStatement, "file">[] = [];
  for (let row = at + 2; row < lines.length; row++) {
    const { text, line } = lines[row];
    const cells = tableCells(text);
    if (!cells || TABLE_RULE.test(text)) break;
    const [, word = header[0], id] = ROW_SUBJECT.exec(cells[0]) ?? [];
    if (!id) continue;
    const isStory = !/^\W*e/i.test(word) && /[.-]/.test(id);
    if (!isStory && /story/i.test(word)) continue;
    const subject: StatementSubject = isStory ? { kind: "story", id, line } : { kind: "epic", id: epicId(id), line };
    for (const [column, value] of cells.entries()) {
      const kind = kinds[column];
      if (kind) statements.push({ kind, value, subject, line });
    }
  }
  return statements;
}
