import { toPosix } from "../../fs/paths.ts";
import { saveText } from "../../fs/write.ts";
import { frontMatterFields, setFrontMatter } from "../../markdown/front_matter.ts";
import type { Row } from "../board/rows.ts";
import { rank, type State } from "../board/states.ts";
import { moveRow } from "../set.ts";
import { editBoard, openSprint, type SprintOptions, type WriteOptions } from "../sprint.ts";
import { type Disagreement, disagreements } from "../story_index/file_states.ts";
import { replaceStatus } from "../story_index/status_line.ts";
import { StoryIndex } from "../story_index/story_index.ts";

export interface SyncOptions extends SprintOptions, WriteOptions {
  /** The side to believe. Default: whichever is further along. */
  prefer?: "board" | "files";
}

/** A status that was changed, on the board or in a work file. */
export interface StatusChange {
  key: string;
  /** The work file; `null` for the row. */
  file: string | null;
  from: string;
  to: string;
}

export interface SyncResult {
  path: string;
  changes: StatusChange[];
  /** The disagreements in which neither side is further along, such as done and cancelled. */
  unsettled: { key: string; row: string; file: string; status: string }[];
}

/** The status that a spec has while its row is in a state, where the two words differ. */
const SPEC_STATUS: Partial<Record<State, string>> = { backlog: "draft", review: "done" };

/** Makes each story's row and work files agree. Only the status changes. An interrupted run can be repeated. */
export function syncSprint(options: SyncOptions = {}): SyncResult {
  const sprint = openSprint(options);
  return editBoard(sprint, options, (draft) => {
    const { board } = draft;
    const files = new StoryIndex(sprint, board).filesOf(board.rows);
    const result: SyncResult = { path: toPosix(sprint.statusFile), changes: [], unsettled: [] };

    const moves = [];
    for (const [row, found] of Map.groupBy(disagreements(board.rows, files, board.vocabulary), ({ row }) => row)) {
      const state = stateToBelieve(row, found, options.prefer);
      if (state === row.state) continue;
      moves.push(moveRow(board, { story: row.key, state, force: true }));
      result.changes.push({ key: row.key, file: null, from: row.status, to: state });
    }
    draft.update(moves.flatMap(({ edits }) => edits), options.date);

    // A row that has just moved may now disagree with its story's other file.
    const rewrites = [];
    for (const found of disagreements(draft.board.rows, files, board.vocabulary)) {
      const { row, file, written } = found;
      const state = row.state ?? "backlog";
      const to = (found.isSpec && SPEC_STATUS[state]) || state;
      const mayChange = options.prefer === "board" || rank("story", found.state) >= 0;
      const text = mayChange ? withStatus(file.text, to) : undefined;
      if (text === undefined) {
        result.unsettled.push({ key: row.key, row: row.status, file: toPosix(file.path), status: written });
        continue;
      }
      rewrites.push({ file, text });
      result.changes.push({ key: row.key, file: toPosix(file.path), from: written, to });
    }
    if (!options.dryRun) { for (const { file, text } of rewrites) saveText(file, text); }
    return result;
  });
}

/** A file that parks or closes its story is believed, unless the row says that the work was done. */
function stateToBelieve(row: Row, found: readonly Disagreement[], prefer: SyncOptions["prefer"]): State {
  const onBoard = row.state ?? "backlog";
  const [{ state: inFile }] = found.toSorted((a, b) => rank("story", b.state) - rank("story", a.state));
  if (prefer) return prefer === "board" ? onBoard : inFile;
  if (rank("story", inFile) < 0) return onBoard === "done" ? onBoard : inFile;
  return rank("story", inFile) > rank("story", onBoard) ? inFile : onBoard;
}

/** The text with a new status in its front matter, or else on its status line. */
function withStatus(text: string, status: string): string | undefined {
  if (!frontMatterFields(text).get("status")) return replaceStatus(text, status);
  return setFrontMatter(text, "status", status);
}
