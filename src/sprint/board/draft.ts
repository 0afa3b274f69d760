import { opensBlock } from "../../formats/yaml_entries.ts";
import { formatYamlScalar } from "../../formats/yaml_scalar.ts";
import { type Board, boardField, rowsSection, throwBoardFaults } from "./board.ts";
import { readDate, redate } from "./dates.ts";
import { applyEdits, dateScalar, lastUpdatedEdits, type LineEdit, replaceCell } from "./edit.ts";

/** A board that is edited in rounds, each of which sees the one before. */
export class BoardDraft {
  /** `isNew` says that the file was missing, or held only comments. */
  constructor(public board: Board, readonly isNew = false) {
    throwBoardFaults("write", board.faults);
  }

  apply(edits: readonly LineEdit[]): void {
    if (edits.length) this.board = applyEdits(this.board, edits);
  }

  /** Applies the edits and, if there are any, moves `last_updated`. */
  update(edits: readonly LineEdit[], date?: string): void {
    this.apply(edits.length && !this.isNew ? [...lastUpdatedEdits(this.board, date), ...edits] : edits);
  }

  /** Sets a top-level key, or adds it above the rows. A value that takes several lines is someone's notes, and stays. */
  setField(key: string, value: string, format = formatYamlScalar): void {
    const { board } = this;
    const entry = board.sections.get(key);
    if (entry) {
      const stays = entry.end > entry.line || opensBlock(entry.cell) || entry.cell.value === value;
      return this.apply(stays ? [] : [replaceCell(board, entry.cell, format(value, entry.cell.quote))]);
    }
    const rows = rowsSection(board);
    const above = [...board.sections.values()].findLast(({ line }) => line < rows.line);
    this.apply([{ line: above?.end ?? rows.line - 1, add: [`${key}: ${format(value)}`] }]);
  }

  /** Sets `generated`, unless it has a value. */
  setGenerated(date: string): void {
    if (!boardField(this.board, "generated")) this.setField("generated", date, dateScalar);
  }

  /** Sets `last_updated` as BMad Method's helpers do. Where words stand beside the date, only the date moves. */
  setLastUpdated(date: string): void {
    const before = boardField(this.board, "last_updated") ?? "";
    if (/^[\d\s:./TZ+-]*$/.test(before)) return this.setField("last_updated", date, dateScalar);
    const time = readDate(date);
    this.setField("last_updated", (time && redate(before, time)) ?? before);
  }
}
