import type { Project } from "../config/project.ts";
import { findSkill } from "../config/skills.ts";
import { compareNumbers, isNumbered } from "./board/keys.ts";
import { compareRows, type EpicRows, groupByEpic, type Row } from "./board/rows.ts";
import { isClosed, isFinished, isParked, isStarted, type State } from "./board/states.ts";
import type { StoryFiles } from "./story_index/story_files.ts";

export interface Recommendation {
  /** The skill to run: one that is installed, where any fits. */
  skill: string;
  /** The story's key; `null` for a retrospective. */
  story_key: string | null;
  /** The epic that it is about, such as `1`. */
  epic: string | null;
  reason: string;
}

/** Skills that can take a story through every step. */
const ALL_IN_ONE = ["bmad-quick-dev", "bmad-build"];

/** The most pressing first. */
const STEPS: { state: State; skill: string; reason: string }[] = [
  { state: "in-progress", skill: "bmad-dev-story", reason: "resume the story in progress" },
  { state: "review", skill: "bmad-code-review", reason: "review the finished work" },
  { state: "ready-for-dev", skill: "bmad-dev-story", reason: "start the next story that is ready" },
  { state: "backlog", skill: "bmad-create-story", reason: "prepare the next story in the backlog" },
];

/** The next step among these rows; `null` when nothing can be taken up. */
export function nextStep(
  rows: readonly Row[],
  files: ReadonlyMap<string, StoryFiles>,
  project?: Project,
): Recommendation | null {
  const installed = (...skills: string[]): string =>
    skills.find((name) => project && findSkill(project, name)) ?? skills[0];
  const groups = groupByEpic(rows);
  // A story that was never begun is not taken up while its whole epic is parked or closed.
  const isOnHold = ({ epic, state }: Row): boolean => {
    const epicState = groups.get(epic)?.row?.state;
    return !isStarted(state) && (isParked(epicState) || isClosed(epicState));
  };

  for (const { state, skill, reason } of STEPS) {
    const story = first(rows.filter((row) => row.kind === "story" && row.state === state && !isOnHold(row)));
    if (!story) continue;
    const bySpec = state !== "review" && files.get(story.key)?.spec;
    const name = bySpec ? installed(...ALL_IN_ONE, skill) : installed(skill, ...ALL_IN_ONE);
    return { skill: name, story_key: story.key, epic: story.epic ?? null, reason };
  }
  const due = dueRetrospective([...groups.values()]);
  if (!due) return null;
  const reason = `hold the retrospective of epic ${due.epic}`;
  return { skill: installed("bmad-retrospective", ...ALL_IN_ONE), story_key: null, epic: due.epic ?? null, reason };
}

/** The open retrospective of the epic that was finished last. The team has moved on from any earlier one. */
function dueRetrospective(groups: readonly EpicRows[]): Row | undefined {
  const begun = groups.filter(({ epic, row, stories }) =>
    epic !== undefined && (row?.state === "done" || stories.some(({ state }) => isStarted(state)))
  );
  // Named epics have no order, so they count only where none is numbered.
  const numbered = begun.filter(({ epic = "" }) => isNumbered(epic));
  const latest = (numbered.length ? numbered : begun).sort((a, b) => compareNumbers(a.epic ?? "", b.epic ?? "")).at(-1);
  if (latest?.retrospective?.state !== "optional") return undefined;
  const isOver = latest.row?.state === "done" || latest.stories.every(({ state }) => isFinished(state));
  return isOver ? latest.retrospective : undefined;
}

function first(rows: Row[]): Row | undefined {
  return rows.length ? rows.reduce((best, row) => compareRows(row, best) < 0 ? row : best) : undefined;
}
