// The rows that a plan adds, and the state in which each starts.

import type { Finding } from "../../system/finding.ts";
import { compareNumbers } from "../board/keys.ts";
import type { NewRow } from "../board/placement.ts";
import type { EpicRows, Row } from "../board/rows.ts";
import { isFinished, isStarted, type State } from "../board/states.ts";
import type { Epics, Story } from "../epics/epics.ts";
import { isRenumbered } from "./match.ts";
import { noRowWarning, type Unmatched } from "./unmatched.ts";

/** What a plan knows before it adds rows. */
interface Known {
  groups: ReadonlyMap<string | undefined, EpicRows>;
  epics: Epics;
  matches: ReadonlyMap<Story, Row>;
  /** What the work files say, by key. */
  states: ReadonlyMap<string, State>;
  lifted: ReadonlyMap<Row, State>;
  /** The rows that are commented out as parked or closed, by number. */
  removed: ReadonlyMap<string, string>;
}

export function storyRow({ key, epic, number, title }: Story, state: State): NewRow {
  return { key, kind: "story", epic, number, slug: title, state };
}

/** The missing rows of each epic. A finished epic gets no retrospective, and no open story unless the user asks. */
export function newRows(known: Known, unmatched: Unmatched): { added: NewRow[]; warnings: Finding[] } {
  const { groups, epics, matches, states, lifted, removed } = known;
  const storiesOf = Map.groupBy(unmatched.added, ({ epic }) => epic);
  // Where the board keeps an epic's stories under another number, it needs no second epic for them.
  const elsewhere = new Set<string>();
  matches.forEach((row, story) => {
    if (isRenumbered(story, row)) elsewhere.add(story.epic);
  });
  const added: NewRow[] = [];
  const warnings: Finding[] = [];

  for (const { id: epic, key: headingKey, state: noted } of epics.epics.values()) {
    const group = groups.get(epic);
    if (group?.row && group.retrospective && !storiesOf.has(epic)) continue;
    const missing = storiesOf.get(epic)?.sort((a, b) => compareNumbers(a.number, b.number)) ?? [];
    if (!missing.length && (elsewhere.has(epic) || removed.has(epic))) continue;
    // The board's word counts for more than a note in the epics.
    const inherited = group?.row ? undefined : noted;
    const stories: NewRow[] = [];
    for (const story of missing) {
      const state = states.get(story.key) ?? story.state ?? inherited ?? "backlog";
      if (state === "backlog" && isFinished(group?.row?.state) && !unmatched.answered.has(story.number)) {
        warnings.push(noRowWarning(story, `its epic is ${group?.row?.status}`));
      } else stories.push(storyRow(story, state));
    }

    const key = group?.row?.key ?? headingKey;
    let state = group?.row?.state;
    if (!group?.row) {
      const onBoard = group?.stories.map((row) => lifted.get(row) ?? row.state) ?? [];
      state = inherited ?? epicState([...onBoard, ...stories.map(({ state }) => state)]);
      added.push({ key, kind: "epic", epic, slug: "", state });
    }
    added.push(...stories);
    if (!group?.retrospective && !isFinished(state)) {
      added.push({ key: `${key}-retrospective`, kind: "retrospective", epic, slug: "", state: "optional" });
    }
  }
  return { added, warnings };
}

function epicState(stories: readonly (State | undefined)[]): State {
  if (!stories.some(isStarted)) return "backlog";
  return stories.every(isFinished) ? "done" : "in-progress";
}
