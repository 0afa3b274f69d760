// Where new rows go: each after its predecessor by number, so that no row on file has to move.

import { lastAtOrBefore } from "../../formats/lines.ts";
import { indentOf } from "../../formats/yaml_entries.ts";
import { type Board, rowsSection } from "./board.ts";
import { type LineEdit, openSection, rowWriter } from "./edit.ts";
import { compareNumbers } from "./keys.ts";
import { type EpicRows, groupByEpic, type Row } from "./rows.ts";
import type { RowKind, State } from "./states.ts";

export interface NewRow {
  key: string;
  kind: RowKind;
  epic: string;
  /** Of a story. */
  number?: string;
  slug: string;
  state: State;
}

/** The edits that add these rows. Within an epic, its own row comes first and its retrospective last. */
export function insertionEdits(board: Board, rows: readonly NewRow[]): LineEdit[] {
  if (!rows.length) return [];
  const write = rowWriter(board);
  const insert = (line: number, added: readonly NewRow[]): LineEdit & { add: string[] } => ({
    line,
    add: added.map(({ key, state }) => write(key, state)),
    expect: added,
  });
  const groups = groupByEpic(board.rows);
  const epicBefore = predecessors([...groups.values()], ({ epic }) => epic);
  const section = rowsSection(board);
  const [within, between]: LineEdit[][] = [[], []];

  for (const [epic, added] of [...Map.groupBy(rows, ({ epic }) => epic)].sort(([a], [b]) => compareNumbers(a, b))) {
    const group = groups.get(epic);
    if (group) {
      const lineFor = placeWithin(board, group);
      for (const row of added) within.push(insert(lineFor(row), [row]));
      continue;
    }
    const previous = epicBefore(epic)?.rows.at(-1);
    const edit = insert(previous ? pastComments(board, pastNotes(board, previous)) : section.line, added);
    if (previous || (!board.rows.length && between.length)) edit.add.unshift("");
    else if (board.rows.length) edit.add.push("");
    between.push(edit);
  }
  return [...openSection(board, section), ...within, ...between];
}

function placeWithin(board: Board, { row: head, stories, rows }: EpicRows): (row: NewRow) => number {
  const storyBefore = predecessors(stories, ({ number }) => number);
  return ({ kind, number = "" }) => {
    const previous = kind === "retrospective" ? rows.at(-1) : kind === "story" && (storyBefore(number) ?? head);
    return previous ? pastNotes(board, previous) : rows[0].line - 1;
  };
}

/** Comments that are indented below a row are about that row, and no other may come between. */
function pastNotes({ lines }: Board, { end, indent }: Row): number {
  let last = end;
  while (/^\s+#/.test(lines[last] ?? "") && indentOf(lines[last]) > indent) last++;
  return last;
}

/** Comments between a row and a blank line belong to that row's epic; others head the next. */
function pastComments({ lines }: Board, line: number): number {
  let last = line;
  while (/^\s+#/.test(lines[last] ?? "")) last++;
  return lines[last]?.trim() ? line : last;
}

/** Makes a binary search for the last item whose number is not above the one asked for. */
function predecessors<T>(items: T[], numberOf: (item: T) => string | undefined): (number: string) => T | undefined {
  const sorted = items.map((item) => ({ item, number: numberOf(item) ?? "" })).filter(({ number }) => number)
    .sort((a, b) => compareNumbers(a.number, b.number));
  const numbers = sorted.map(({ number }) => number);
  return (number) => sorted[lastAtOrBefore(numbers, number, (a, b) => compareNumbers(a, b) > 0)]?.item;
}
