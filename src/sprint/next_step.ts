import type { Project } from "../config/project.ts";
import { findSkill } from "../config/skills.ts";
import { compareNumbers, isNumbered, readStoryNumber } from "./board/keys.ts";
import { compareRows, type EpicRows, groupByEpic, type Row } from "./board/rows.ts";
import { isClosed, isFinished, isParked, isStarted, type State } from "./board/states.ts";
import { statedDependencies } from "./dependencies/dependencies.ts";
import { readinessOf } from "./dependencies/readiness.ts";
import { claimedReason, claimsOf } from "./sprint.ts";
import type { StoryFiles } from "./story_index/story_files.ts";
import type { StoryIndex } from "./story_index/story_index.ts";

export interface Recommendation {
  /** The skill to run: one that is installed, where any fits. */
  skill: string;
  /** The story's key; `null` for a retrospective. */
  story_key: string | null;
  /** The epic that it is about, such as `1`. */
  epic: string | null;
  reason: string;
}

/** The skill that takes a story through every step, and its id in older installs. */
const ALL_IN_ONE = ["bmad-build", "bmad-quick-dev"];

/** The most pressing first, each with the skill that does it from a story file. */
const STEPS: { state: State; skill: string; reason: string }[] = [
  { state: "in-progress", skill: "bmad-dev-story", reason: "resume the story in progress" },
  { state: "review", skill: "bmad-code-review", reason: "review the finished work" },
  { state: "ready-for-dev", skill: "bmad-dev-story", reason: "start the next story that is ready" },
  { state: "backlog", skill: "bmad-create-story", reason: "take up the next story in the backlog" },
];

/** The next step among these rows; `null` when nothing can be taken up. `waits` tells which stories to pass over. */
export function nextStep(
  rows: readonly Row[],
  files: ReadonlyMap<string, StoryFiles>,
  project?: Project,
  waits: (row: Row) => boolean = () => false,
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
    const candidates = rows.filter((row) => row.kind === "story" && row.state === state && !isOnHold(row));
    const story = candidates.sort(compareRows).find((row) => !waits(row));
    if (!story) continue;
    const { spec, storyPath } = files.get(story.key) ?? {};
    const byStoryFile = !spec && (storyPath || worksWithStoryFiles(files));
    const name = state === "review" || byStoryFile ? installed(skill, ...ALL_IN_ONE) : installed(...ALL_IN_ONE, skill);
    return { skill: name, story_key: story.key, epic: story.epic ?? null, reason };
  }
  const due = dueRetrospective([...groups.values()]);
  if (!due) return null;
  const reason = `hold the retrospective of epic ${due.epic}`;
  return { skill: installed("bmad-retrospective", ...ALL_IN_ONE), story_key: null, epic: due.epic ?? null, reason };
}

/** Tells why a story that is not begun is no next step: it is claimed, or a stated prerequisite is not built. */
export function obstacles(
  index: StoryIndex,
  dependencies = statedDependencies(index),
): (row: Row) => string | undefined {
  const [readiness, claims] = [readinessOf(dependencies), claimsOf(index.sprint)];
  return ({ key, state }) => {
    const [story, claim] = [readiness.get(key), claims.get(key)];
    if (claim && !isStarted(state)) return claimedReason(claim);
    return story?.standing === "waiting" ? story.reason : undefined;
  };
}

/** Whether the team writes a story file for each story: the highest story with a work file has one, and no spec. */
export function worksWithStoryFiles(files: ReadonlyMap<string, StoryFiles>): boolean {
  const numberOf = (key: string): string => readStoryNumber(key)?.number ?? "0";
  const latest = [...files].filter(([, { spec, storyPath }]) => spec || storyPath)
    .map(([key, { spec }]) => ({ number: numberOf(key), spec }))
    .sort((a, b) => compareNumbers(a.number, b.number)).at(-1);
  return !!latest && !latest.spec;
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
