// Pure line edits. Make any number of them from one parsed board, then apply them together.

import { lineEnd } from "../../formats/lines.ts";
import { type Cell, opensBlock, type YamlEntry } from "../../formats/yaml_entries.ts";
import { formatYamlScalar } from "../../formats/yaml_scalar.ts";
import { now } from "../../system/clock.ts";
import { TroupeError } from "../../system/errors.ts";
import { type Board, boardField, parseBoard, throwBoardFaults } from "./board.ts";
import { plainDate, redate } from "./dates.ts";
import type { Row } from "./rows.ts";
import type { State } from "./states.ts";

/** One change to a board's lines. Texts have no line ends. */
export interface LineEdit {
  /** From 1. Lines are added after it, so 0 adds at the top. */
  line: number;
  /** The line's new text; `null` removes it. */
  replace?: string | null;
  add?: string[];
  /** The status that each key must have afterwards; `null` for a row that is removed. */
  expect?: readonly { key: string; state: string | null }[];
}

/** Keys that no YAML parser takes for a number or a date, which is nearly all of them. */
const PLAIN_KEY = /^(?:epic|\d+-\d+)-(?:[a-z]|\d+-?[a-z]{2})[\w-]*$|^epic-\d+$/;

/** The text of a line without its end. */
export function lineText(board: Board, line: number): string {
  return board.lines[line - 1].replace(/\r?\n$|\r$/, "");
}

/** A value as it is written, with its quotes. */
export function cellText({ lines }: Board, { line, column, length }: Cell): string {
  return lines[line - 1].slice(column, column + length);
}

/** Puts `written` in a value's place, keeping the comment after it. */
export function replaceCell(board: Board, { line, column, length }: Cell, written: string): LineEdit {
  const text = lineText(board, line);
  const gap = text[column - 1] === ":" ? " " : "";
  return { line, replace: text.slice(0, column) + gap + written + text.slice(column + length) };
}

/** Changes a row's status, keeping its quotes and comment. */
export function statusEdit(board: Board, row: Row, status: string): LineEdit {
  return {
    ...replaceCell(board, row.cell, formatYamlScalar(status, row.cell.quote)),
    expect: [{ key: row.key, state: status }],
  };
}

/** Removes a row. One that carries a comment or notes is commented out, so that no words are lost. */
export function removalEdits(board: Board, row: Row): LineEdit[] {
  const annotated = row.end > row.line || /\s#|\{/.test(lineText(board, row.line));
  return Array.from({ length: row.end - row.line + 1 }, (_, offset) => ({
    line: row.line + offset,
    replace: annotated ? lineText(board, row.line + offset).replace(/\S/, "# $&") : null,
    expect: [{ key: row.key, state: null }],
  }));
}

/** Writes new rows as the board writes its own: the same indentation and quotes. */
export function rowWriter(board: Board): (key: string, state: State) => string {
  const [first] = board.rows;
  const [, indent, quote] = /^(\s*)(["']?)/.exec(first ? board.lines[first.line - 1] : "") ?? [];
  const statusQuote = first?.cell.quote ?? "";
  return (key, state) => {
    const written = !quote && PLAIN_KEY.test(key) ? key : formatYamlScalar(key, quote as Cell["quote"]);
    return `${indent || "  "}${written}: ${statusQuote}${state}${statusQuote}`;
  };
}

/** A date as a YAML value: without quotes where it needs none, as people write it. */
export function dateScalar(date: string, quote: Cell["quote"] = ""): string {
  return !quote && /^\d[\w.+/-]*(?:[ :][\w.+-]+)*$/.test(date) ? date : formatYamlScalar(date, quote);
}

/** Moves `last_updated` to now in the style that it has, or to `date` as given. Prose without a date stays as it is. */
export function lastUpdatedEdits(board: Board, date?: string): LineEdit[] {
  const [updated, generated] = [board.sections.get("last_updated"), board.sections.get("generated")];
  const fresh = (): string => {
    const style = /^\S+(?: \d\d?:[\d:]+)?/.exec(boardField(board, "generated") ?? "")?.[0] ?? "";
    return dateScalar(date ?? redate(style, now()) ?? plainDate(now()), generated?.cell.quote);
  };
  if (!updated) return generated ? [{ line: generated.end, add: [`last_updated: ${fresh()}`] }] : [];

  const { cell } = updated;
  if (opensBlock(cell) || (updated.end > updated.line && (date || !cell.value))) return [];
  if (!cell.value) return [replaceCell(board, cell, fresh())];
  if (date) return [replaceCell(board, cell, dateScalar(date, cell.quote))];
  const [, quote, written] = /^(["']?)(.*)/s.exec(cellText(board, cell)) ?? ["", "", ""];
  const moved = redate(written, now());
  return moved ? [replaceCell(board, cell, quote + moved)] : [];
}

/** The board after the edits. It is refused if it does not read back as the edits intend. */
export function applyEdits(board: Board, edits: readonly LineEdit[]): Board {
  throwBoardFaults("write", board.faults);
  const end = lineEnd(board.lines[0] ?? "");
  const lines = ["", ...board.lines];
  for (const { line, replace } of edits) {
    if (replace === undefined) continue;
    lines[line] = replace === null ? "" : replace + board.lines[line - 1].slice(lineText(board, line).length);
  }
  const addsAtEnd = edits.some(({ line, add }) => add?.length && line === board.lines.length);
  if (addsAtEnd && /[^\r\n]$/.test(lines[board.lines.length])) lines[board.lines.length] += end;
  for (const { line, add } of edits) if (add?.length) lines[line] += add.join(end) + end;
  const edited = parseBoard(lines.join(""), board.file, board.vocabulary);
  checkReadBack(board, edits, edited);
  return edited;
}

/** Clears the `{}` or `[]` of an empty section, so that lines can go below it. */
export function openSection(board: Board, { cell }: YamlEntry): LineEdit[] {
  if (!cell.length) return [];
  const text = lineText(board, cell.line);
  return [{ line: cell.line, replace: text.slice(0, cell.column).trimEnd() + text.slice(cell.column + cell.length) }];
}

function checkReadBack(board: Board, edits: readonly LineEdit[], { rows, faults }: Board): void {
  const wanted = new Map(board.rows.map(({ key, status }) => [key, status]));
  for (const { expect = [] } of edits) {
    for (const { key, state } of expect) state === null ? wanted.delete(key) : wanted.set(key, state);
  }
  const wrong = rows.find(({ key, status }) => wanted.get(key) !== status);
  if (!faults.length && !wrong && rows.length === wanted.size) return;
  const reason = faults[0]?.message ?? (wrong ? `"${wrong.key}" would read wrongly` : "a row would be lost");
  throw new TroupeError(`Cannot write the sprint file: after the change, ${reason}`, {
    file: board.file,
    hint: "Nothing was written. `troupe sprint validate` shows what is unusual in the file.",
  });
}
