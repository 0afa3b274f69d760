import type { Finding } from "../../system/finding.ts";
import type { Board } from "../board/board.ts";
import { type LineEdit, removalEdits, statusEdit } from "../board/edit.ts";
import { insertionEdits, type NewRow } from "../board/placement.ts";
import { removedRows } from "../board/remarks.ts";
import { groupByEpic, type Row } from "../board/rows.ts";
import type { State } from "../board/states.ts";
import type { Epics } from "../epics/epics.ts";
import { matchStories, sameStoryComment } from "./match.ts";
import { newRows, storyRow } from "./new_rows.ts";
import { type Conflict, type ConflictAnswers, settleUnmatched } from "./unmatched.ts";

export interface ReconcileOptions extends ConflictAnswers {
  /** Remove the rows that have no heading and are still in the backlog. */
  prune?: boolean;
}

/** How a board differs from the epics, and the edits that close the gap. */
export interface Reconciliation {
  edits: LineEdit[];
  added: NewRow[];
  /** The rows on file that leave the backlog, each with its new state. */
  lifted: Map<Row, State>;
  /** The stories, old and new, that take their state from a work file. */
  fromFiles: string[];
  pruned: Row[];
  /** Stories that have no heading, and stay. */
  orphans: Row[];
  conflicts: Conflict[];
  warnings: Finding[];
}

/** Compares a board with the epics. `fileStates` gives the states, by key, that the rows' work files call for. */
export function reconcile(
  board: Board,
  epics: Epics,
  fileStates: (rows: readonly (Row | NewRow)[]) => ReadonlyMap<string, State>,
  options: ReconcileOptions = {},
): Reconciliation {
  const matches = matchStories(board, epics.stories);
  const unmatched = settleUnmatched(epics.stories, board, matches, options);
  const { tied, parts, conflicts } = unmatched;
  const candidates = unmatched.added.map((story) => storyRow(story, "backlog"));
  const states = fileStates(candidates.length ? [...board.rows, ...candidates] : board.rows);
  const groups = groupByEpic(board.rows);
  const lifted = new Map<Row, State>();
  for (const row of board.rows) {
    const state = row.state === "backlog" && states.get(row.key);
    if (state) lifted.set(row, state);
  }
  const { added, warnings } = newRows(
    { groups, epics, matches, states, lifted, removed: removedRows(board) },
    unmatched,
  );

  const owned = new Set([...matches.values(), ...parts]);
  const tiedKeys = new Set(tied.map(([, key]) => key));
  const disputed = new Set(conflicts.flatMap(({ rows }) => rows.map(({ key }) => key)));
  const unowned = board.rows.filter((row) =>
    row.kind === "story" && !owned.has(row) && !tiedKeys.has(row.key) && !disputed.has(row.key)
  );
  const unwanted = new Set(
    unowned.filter(({ key, state }) => options.prune && state === "backlog" && !states.has(key)),
  );
  const pruned = options.prune ? [...unwanted, ...emptiedEpics(board, epics, unwanted)] : [];

  const comments = tied.map(([story, key]): LineEdit => {
    const row = board.rows.find((row) => row.key === key);
    const comment = sameStoryComment(story.key, key);
    return row ? { line: row.line - 1, add: [" ".repeat(row.indent) + comment] } : { line: 0, add: [comment] };
  });
  const edits = [
    ...[...lifted].map(([row, state]) => statusEdit(board, row, state)),
    ...pruned.flatMap((row) => removalEdits(board, row)),
    ...insertionEdits(board, added),
    ...comments,
  ];
  const orphans = unowned.filter((row) => !unwanted.has(row));
  const fromFiles = [...lifted.keys(), ...added].filter(({ key }) => states.has(key)).map(({ key }) => key);
  warnings.push(...unmatched.warnings);
  return { edits, added, lifted, fromFiles, pruned, orphans, conflicts, warnings };
}

/** The rows of the epics that have no heading, were never begun, and are left without stories. */
function emptiedEpics(board: Board, { epics }: Epics, pruned: ReadonlySet<Row>): Row[] {
  return [...groupByEpic(board.rows).values()].flatMap(({ epic, stories, rows }) => {
    const own = rows.filter(({ kind }) => kind !== "story");
    const untouched = own.every(({ state }) => state === "backlog" || state === "optional");
    return !epics.has(epic ?? "") && untouched && stories.every((story) => pruned.has(story)) ? own : [];
  });
}
