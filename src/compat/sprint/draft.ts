import { dirname } from "node:path";
import { opensBlock } from "../../formats/yaml_entries.ts";
import { formatYamlScalar } from "../../formats/yaml_scalar.ts";
import { withFileLock } from "../../fs/flock.ts";
import { isFolder, stat } from "../../fs/read.ts";
import { newTextFile, saveText } from "../../fs/write.ts";
import {
  applyEdits,
  type Board,
  boardField,
  dateScalar,
  type LineEdit,
  parseBoard,
  readDate,
  readStatusFile,
  redate,
  replaceCell,
  ROWS_KEY,
  type Sprint,
  throwBoardFaults,
} from "../../sprint/mod.ts";

/** A board that is edited in rounds, each of which sees the one before. */
export class BoardDraft {
  constructor(public board: Board) {
    throwBoardFaults("write", board.faults);
  }

  apply(edits: readonly LineEdit[]): void {
    const { file, vocabulary } = this.board;
    if (edits.length) this.board = parseBoard(applyEdits(this.board, edits), file, vocabulary);
  }

  /** Sets a top-level key, or adds it above the rows. A value that takes several lines is someone's notes, and stays. */
  setField(key: string, value: string, format = formatYamlScalar): void {
    const { board } = this;
    const entry = board.sections.get(key);
    if (entry) {
      const stays = entry.end > entry.line || opensBlock(entry.cell) || entry.cell.value === value;
      return this.apply(stays ? [] : [replaceCell(board, entry.cell, format(value, entry.cell.quote))]);
    }
    const rows = board.sections.get(ROWS_KEY)!;
    const above = [...board.sections.values()].findLast(({ line }) => line < rows.line);
    this.apply([{ line: above?.end ?? rows.line - 1, add: [`${key}: ${format(value)}`] }]);
  }

  /** Sets `last_updated` as given. Where words stand beside the date, they stay and only the date moves. */
  touch(date: string): void {
    const before = boardField(this.board, "last_updated") ?? "";
    if (/^[\d\s:./TZ+-]*$/.test(before)) return this.setField("last_updated", date, dateScalar);
    const time = readDate(date);
    this.setField("last_updated", (time && redate(before, time)) ?? before);
  }
}

/** Runs `work` on the board under its lock, and saves the outcome in one write. `seed` starts a board that is missing. */
export function withDraft<Result>(
  sprint: Sprint,
  { dryRun, seed }: { dryRun?: boolean; seed?: (comments: string) => string },
  work: (draft: BoardDraft) => Result,
): Result {
  const { statusFile, vocabulary } = sprint;
  const edit = (): Result => {
    const file = seed && !stat(statusFile) ? newTextFile(statusFile) : readStatusFile(sprint);
    const text = seed && !/^[ \t]*[^\s#]/m.test(file.text) ? seed(file.text) : file.text;
    const draft = new BoardDraft(parseBoard(text, statusFile, vocabulary));
    const result = work(draft);
    if (!dryRun) saveText(file, draft.board.lines.join(""));
    return result;
  };
  return dryRun || (!seed && !isFolder(dirname(statusFile))) ? edit() : withFileLock(statusFile, edit);
}
