import { toPosix } from "../fs/paths.ts";
import { type Board, boardField } from "./board/board.ts";
import { type EpicRows, groupByEpic, requireEpic, type Row } from "./board/rows.ts";
import type { State } from "./board/states.ts";
import { readEpics } from "./epics/epic_files.ts";
import type { Epics, Story } from "./epics/epics.ts";
import { matchStories } from "./reconcile/match.ts";
import { openSprint, readBoard, type Sprint, type SprintOptions } from "./sprint.ts";
import { findStoryFiles, type StoryFiles } from "./story_index/story_files.ts";

/** A story's row, with what the epics and the story folders know of it. */
export interface StoryOverview {
  /** The row's key. */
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
  /** Its story file. */
  file: string | null;
  /** Its quick-dev spec. */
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
  /** Its retrospective's row. */
  retrospective: { key: string; status: string; state: State | null } | null;
  /** Its stories. */
  stories: StoryOverview[];
}

/** Result of {@linkcode sprintOverview}. */
export interface Overview {
  /** The sprint file. */
  status_file: string;
  /** The project's name, as the sprint file has it. */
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
    epics: describeEpics(sprint, board, groups),
  };
}

/** These epics with their titles and files. */
export function describeEpics(sprint: Sprint, board: Board, groups: readonly EpicRows[]): EpicOverview[] {
  const epics = readEpics(sprint);
  const headings = headingsOfRows(board, epics);
  const files = findStoryFiles(sprint, board);
  return groups.map(({ epic, row, retrospective: retro, stories }) => ({
    epic: epic ?? null,
    key: row?.key ?? null,
    title: epics.epics.get(epic!)?.title ?? "",
    status: row?.status ?? null,
    state: row?.state ?? null,
    retrospective: retro ? { key: retro.key, status: retro.status, state: retro.state ?? null } : null,
    stories: stories.map((story) => describeStory(story, headings.get(story), files.get(story.key))),
  }));
}

/** The heading of each row that has one. */
export function headingsOfRows(board: Board, { stories }: Epics): Map<Row, Story> {
  return new Map([...matchStories(board, stories)].reverse().map(([story, row]) => [row, story]));
}

function describeStory(row: Row, heading?: Story, files?: StoryFiles): StoryOverview {
  return {
    key: row.key,
    number: row.number ?? null,
    title: heading?.title || row.slug.replace(/[-_]+/g, " "),
    status: row.status,
    state: row.state ?? null,
    line: row.line,
    heading: heading ? { file: toPosix(heading.file), line: heading.line } : null,
    file: files?.story ? toPosix(files.story) : null,
    spec: files?.spec ? toPosix(files.spec) : null,
  };
}
