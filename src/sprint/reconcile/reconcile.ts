import { type Finding, warningAt } from "../../system/finding.ts";
import type { Board } from "../board/board.ts";
import { type LineEdit, removalEdits, statusEdit } from "../board/edit.ts";
import { compareNumbers } from "../board/keys.ts";
import { insertionEdits, type NewRow } from "../board/placement.ts";
import { groupByEpic, type Row } from "../board/rows.ts";
import { isFinished, isStarted, type State } from "../board/states.ts";
import type { Epics, Story } from "../epics/epics.ts";
import { compactTitle } from "../epics/titles.ts";
import { isRenumbered, matchStories, sameStoryComment } from "./match.ts";
import { type Conflict, type ConflictAnswers, settleUnmatched } from "./unmatched.ts";

export interface ReconcileOptions extends ConflictAnswers {
  /** Remove the rows that have no heading and are still in the backlog. */
  prune?: boolean;
}

/** How a board differs from the epics, and the edits that close the gap. */
export interface Reconciliation {
  edits: LineEdit[];
  added: NewRow[];
  /** Rows on file that go from backlog to ready-for-dev. */
  lifted: Row[];
  pruned: Row[];
  /** Stories that have no heading, and stay. */
  orphans: Row[];
  conflicts: Conflict[];
  warnings: Finding[];
}

/** Compares a board with the epics. `readyKeys` picks the rows, old and new, whose story has been written. */
export function reconcile(
  board: Board,
  epics: Epics,
  readyKeys: (rows: readonly (Row | NewRow)[]) => ReadonlySet<string>,
  options: ReconcileOptions = {},
): Reconciliation {
  const matches = matchStories(board, epics.stories);
  const { added: stories, tied, conflicts, warnings } = settleUnmatched(epics.stories, board.rows, matches, options);
  const added = newRows(board, epics, stories, matches);
  const ready = readyKeys(added.length ? [...board.rows, ...added] : board.rows);
  for (const row of added) if (ready.has(row.key)) row.state = "ready-for-dev";
  const lifted = board.rows.filter(({ key, state }) => state === "backlog" && ready.has(key));

  const owned = new Set(matches.values());
  const tiedKeys = new Set(tied.map(([, key]) => key));
  const disputed = new Set<string | undefined>(conflicts.map(({ number }) => number));
  const unowned = board.rows.filter((row) =>
    row.kind === "story" && !owned.has(row) && !tiedKeys.has(row.key) && !disputed.has(row.number)
  );
  const unwanted = new Set(unowned.filter(({ key, state }) => options.prune && state === "backlog" && !ready.has(key)));
  const pruned = options.prune ? [...unwanted, ...emptiedEpics(board, epics, unwanted)] : [];

  const comments = tied.map(([story, key]): LineEdit => {
    const row = board.rows.find((row) => row.key === key);
    const comment = sameStoryComment(story.key, key);
    return row ? { line: row.line - 1, add: [" ".repeat(row.indent) + comment] } : { line: 0, add: [comment] };
  });
  const edits = [
    ...lifted.map((row) => statusEdit(board, row, "ready-for-dev")),
    ...pruned.flatMap((row) => removalEdits(board, row)),
    ...insertionEdits(board, added),
    ...comments,
  ];
  const orphans = unowned.filter((row) => !unwanted.has(row));
  warnings.push(...possibleMoves(stories, board.rows, owned));
  return { edits, added, lifted, pruned, orphans, conflicts, warnings };
}

/** Warns of each new row that has the title of a started one: the story may only have been renumbered. */
function possibleMoves(added: readonly Story[], rows: readonly Row[], owned: ReadonlySet<Row>): Finding[] {
  if (!added.length) return [];
  const begun = rows.filter((row) => row.kind === "story" && row.slug && !owned.has(row) && isStarted(row.state));
  const byTitle = new Map(begun.map((row) => [compactTitle(row.slug), row]));
  return added.flatMap(({ number, key, title, file, line }): Finding[] => {
    const row = byTitle.get(compactTitle(title));
    if (!row) return [];
    const message = `Story ${number} gets a new row, though ${row.key} has its title and is ${row.status}`;
    const hint = `If the story was renumbered, delete the new row and rename the old one to ${key}.`;
    return [warningAt({ file, line }, "renumbered-story", message, hint)];
  });
}

function newRows(board: Board, { epics }: Epics, added: Story[], matches: Map<Story, Row>): NewRow[] {
  const groups = groupByEpic(board.rows);
  const addedTo = Map.groupBy(added, ({ epic }) => epic);
  // Where the board keeps an epic's stories under another number, it needs no second epic for them.
  const elsewhere = new Set<string>();
  for (const [story, row] of matches) if (isRenumbered(story, row)) elsewhere.add(story.epic);
  const rows: NewRow[] = [];
  for (const { id: epic, key: headingKey } of epics.values()) {
    const group = groups.get(epic);
    const own = addedTo.get(epic)?.sort((a, b) => compareNumbers(a.number, b.number)) ?? [];
    if (!own.length && elsewhere.has(epic)) continue;
    const key = group?.row?.key ?? headingKey;
    if (!group?.row) rows.push({ key, kind: "epic", epic, slug: "", state: epicState(group?.stories ?? [], own) });
    for (const { key, number, title } of own) {
      rows.push({ key, kind: "story", epic, number, slug: title, state: "backlog" });
    }
    if (!group?.retrospective) {
      rows.push({ key: `${key}-retrospective`, kind: "retrospective", epic, slug: "", state: "optional" });
    }
  }
  return rows;
}

function epicState(stories: readonly Row[], added: readonly Story[]): State {
  if (!stories.some(({ state }) => isStarted(state))) return "backlog";
  return !added.length && stories.every(({ state }) => isFinished(state)) ? "done" : "in-progress";
}

/** The rows of the epics that have no heading, were never begun, and are left without stories. */
function emptiedEpics(board: Board, { epics }: Epics, pruned: ReadonlySet<Row>): Row[] {
  return [...groupByEpic(board.rows).values()].flatMap(({ epic, stories, rows }) => {
    const own = rows.filter(({ kind }) => kind !== "story");
    const untouched = own.every(({ state }) => state === "backlog" || state === "optional");
    return !epics.has(epic ?? "") && untouched && stories.every((story) => pruned.has(story)) ? own : [];
  });
}
