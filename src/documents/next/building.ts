// Whether a project is being built, and what its board or its work files say comes next.

import { projectLocations, settleCommand } from "../../config/locations.ts";
import { type Project, projectPath } from "../../config/project.ts";
import { isHiddenOrArchive } from "../../fs/archived.ts";
import { isFile } from "../../fs/stat.ts";
import { listFiles } from "../../fs/walk.ts";
import {
  isFinished,
  isNamedForStory,
  nextStep,
  obstacles,
  openSprint,
  readState,
  readWorkFile,
  type Recommendation,
  type Row,
  sprintStatus,
  stateOf,
  type StatusResult,
  type StoryEntry,
  StoryIndex,
} from "../../sprint/mod.ts";
import { TroupeError } from "../../system/errors.ts";
import { notice } from "../../system/notices.ts";

/** Something that a person must put right, and the command to start with. */
export interface Repair {
  summary: string;
  command: string;
}

export interface Building {
  /** Whether there is a board, or work on a story. Planning is then behind the project. */
  hasBegun: boolean;
  /** What the board says, if there is one that can be read. */
  sprint?: StatusResult;
  /** What the board needs before it can say what is next, and the command for that. */
  repair?: Repair;
  step?: Recommendation;
  /** Whether every story is finished. */
  isFinished?: boolean;
  /** Whether changes are made from specs, which need no plan. */
  hasSpecs?: boolean;
}

const MEND_BOARD = {
  summary: "mend the sprint board. Until it can be read, the next story is unknown.",
  command: "troupe sprint validate",
};

export function buildingOf(project: Project): Building {
  try {
    const { statusFile, rivalBoards } = openSprint({ projectRoot: project.root });
    if (rivalBoards.length) return { hasBegun: true, repair: chooseBoard(rivalBoards, project) };
    return isFile(statusFile) ? fromBoard(project) : fromWorkFiles(project);
  } catch (error) {
    if (!(error instanceof TroupeError)) throw error;
    notice([error.message + ".", error.hint].filter(Boolean).join(" "));
    return { hasBegun: true, repair: MEND_BOARD, step: stepUnderWay(project) };
  }
}

function chooseBoard(boards: readonly string[], project: Project): Repair {
  return {
    summary: `choose the project's board among ${boards.map((board) => projectPath(board, project)).join(", ")}.`,
    command: settleCommand("sprint.status_file", boards[0], project),
  };
}

/** Without the board, only a story that shows work can be trusted to be open. */
function stepUnderWay(project: Project): Recommendation | undefined {
  try {
    const index = StoryIndex.of(project);
    return stepAmong(index.stories.filter((story) => stateOf(story) !== "backlog"), project);
  } catch (error) {
    if (error instanceof TroupeError) return undefined;
    throw error;
  }
}

function fromBoard(project: Project): Building {
  const sprint = sprintStatus({ projectRoot: project.root });
  const step = sprint.recommendation ?? undefined;
  if (step?.story_key) noticeIfFileIsFinished(step.story_key, project);
  return {
    hasBegun: true,
    sprint,
    step,
    isFinished: sprint.all_done,
    repair: sprint.warnings.length ? MEND_BOARD : undefined,
  };
}

/** Teams often finish a story's file and forget its row. */
function noticeIfFileIsFinished(key: string, project: Project): void {
  const { storyPath } = StoryIndex.of(project).require(key);
  if (!storyPath) return;
  const { status } = readWorkFile(storyPath);
  if (!isFinished(readState("story", status))) return;
  notice(
    `${projectPath(storyPath, project)} says that it is ${status}. If so, \`troupe sprint sync\` updates the board.`,
  );
}

function hasStoryFiles(project: Project): boolean {
  const files = listFiles(projectLocations(project).implementationArtifacts, isHiddenOrArchive);
  return files.some(isNamedForStory);
}

function fromWorkFiles(project: Project): Building {
  const index = StoryIndex.of(project);
  const states = index.stories.map(stateOf);
  if (states.every((state) => state === "backlog")) {
    return { hasBegun: !states.length && hasStoryFiles(project), hasSpecs: index.specs.length > 0 };
  }
  const whyNot = obstacles(index);
  const step = stepAmong(index.stories, project, (row) => !!whyNot(row));
  return { hasBegun: true, step, isFinished: states.every(isFinished) };
}

function stepAmong(
  stories: readonly StoryEntry[],
  project: Project,
  waits?: (row: Row) => boolean,
): Recommendation | undefined {
  const rows = stories.map((story) => ({ ...story.row, state: stateOf(story) }));
  return nextStep(rows, new Map(stories.map((story) => [story.row.key, story])), project, waits) ?? undefined;
}
