import { toPosix } from "../fs/paths.ts";
import { boardField } from "./board/board.ts";
import { type EpicRows, groupByEpic, requireEpic } from "./board/rows.ts";
import type { State } from "./board/states.ts";
import { openSprint, readBoard, type SprintOptions } from "./sprint.ts";
import { type StoryEntry, StoryIndex } from "./story_index/story_index.ts";

/** A story's row, with what the epics and the story folders know of it. */
export interface StoryOverview {
  key: string;
  /** Such as `1.2`; `null` for a free-form item. */
  number: string | null;
  /** From its heading, or else from its key. */
  title: string;
  /** As written. */
  status: string;
  /** What that means; `null` for an unknown word. */
  state: State | null;
  /** Of the row, from 1. */
  line: number;
  /** Where the epics describe it. */
  heading: { file: string; line: number } | null;
  file: string | null;
  spec: string | null;
}

/** An epic and its stories, in the board's order. */
export interface EpicOverview {
  /** Such as `1`; `null` for the stories that are in no epic. */
  epic: string | null;
  /** The key of its row, if it has one. */
  key: string | null;
  /** From its heading; empty without one. */
  title: string;
  /** As written. */
  status: string | null;
  /** What that means. */
  state: State | null;
  retrospective: { key: string; status: string; state: State | null } | null;
  stories: StoryOverview[];
}

export interface Overview {
  status_file: string;
  project: string | null;
  /** Every epic, in the board's order. */
  epics: EpicOverview[];
}

/** Every row of the board, or of one epic, with titles and files. It needs no epic files. */
export function sprintOverview(options: SprintOptions & { epic?: string } = {}): Overview {
  const sprint = openSprint(options);
  const board = readBoard(sprint);
  const groups = options.epic === undefined
    ? [...groupByEpic(board.rows).values()]
    : [requireEpic(board, options.epic)];
  return {
    status_file: toPosix(sprint.statusFile),
    project: boardField(board, "project") ?? null,
    epics: describeEpics(new StoryIndex(sprint, board), groups),
  };
}

/** These epics with their titles and files. */
export function describeEpics(index: StoryIndex, groups: readonly EpicRows[]): EpicOverview[] {
  const entries = new Map(index.stories.map((story) => [story.row, describeStory(story)]));
  return groups.map(({ epic, row, retrospective: retro, stories }) => ({
    epic: epic ?? null,
    key: row?.key ?? null,
    title: index.epics.epics.get(epic ?? "")?.title ?? "",
    status: row?.status ?? null,
    state: row?.state ?? null,
    retrospective: retro ? { key: retro.key, status: retro.status, state: retro.state ?? null } : null,
    stories: stories.flatMap((row) => entries.get(row) ?? []),
  }));
}

function describeStory({ row, number, title, heading, storyPath, spec }: StoryEntry): StoryOverview {
  return {
    key: row.key,
    number: number ?? null,
    title,
    status: row.status,
    state: row.state ?? null,
    line: row.line,
    heading: heading ? { file: toPosix(heading.file), line: heading.line } : null,
    file: storyPath ? toPosix(storyPath) : null,
    spec: spec ? toPosix(spec.path) : null,
  };
}
