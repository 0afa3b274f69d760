import { plural } from "../formats/words.ts";
import { displayPath } from "../fs/paths.ts";
import { readText } from "../fs/read.ts";
import { now } from "../system/clock.ts";
import { type Board, lastUpdate } from "./board/board.ts";
import { readDate } from "./board/dates.ts";
import { isNumbered } from "./board/keys.ts";
import { groupByEpic, listKeys, type Row } from "./board/rows.ts";
import { isClosed, isFinished, isParked, readState, type State, statusWord } from "./board/states.ts";
import { readStatus } from "./story_index/status_line.ts";
import type { StoryFiles } from "./story_index/story_files.ts";

const STALE_DAYS = 7;
const DAY_MS = 86_400_000;

/** The row states that agree with a spec's status. A spec is done as soon as its story goes to review. */
const ROWS_OF_SPEC = new Map<string, State[]>([
  ["draft", ["backlog", "ready-for-dev", "in-progress"]],
  ["in-review", ["in-progress", "review"]],
  ["done", ["review", "done"]],
]);

/** What may go wrong among these rows of the board, a sentence each. */
export function risksOf(board: Board, rows: readonly Row[], files: ReadonlyMap<string, StoryFiles>): string[] {
  const stories = rows.filter(({ kind }) => kind === "story");
  const inState = (wanted?: State): Row[] => stories.filter(({ state }) => state === wanted);
  const tracksEpics = board.rows.some(({ kind }) => kind === "epic");
  const nothingReady = inState("backlog").length > 0 && !inState("ready-for-dev").length;
  const active = inState("in-progress");
  const idle = stories.every(({ state }) => isFinished(state)) ? 0 : daysIdle(board);
  const about = (found: Row[], what: string, one = "story", many = "stories"): string[] =>
    found.length ? [`${plural(found.length, one, many)} ${what}: ${listKeys(found)}`] : [];

  return [
    ...about(inState("review"), "waiting for review"),
    ...(nothingReady && active.length ? [`Nothing is ready to follow ${listKeys(active)}`] : []),
    ...(idle >= STALE_DAYS ? [`The board is stale: no update for ${idle} days`] : []),
    ...about(tracksEpics ? storiesWithoutEpic(rows) : [], "with no epic row"),
    ...about(epicsWithoutStories(rows), "in progress with no stories", "epic", "epics"),
    ...about(inState("blocked"), "blocked"),
    ...about(inState(undefined), "in an unknown state"),
    ...stories.flatMap((row) => disagreements(board, row, files.get(row.key))),
  ];
}

/** The stories whose numbered epic has no row. */
export function storiesWithoutEpic(rows: readonly Row[]): Row[] {
  return [...groupByEpic(rows).values()].flatMap(({ epic = "", row, stories }) =>
    isNumbered(epic) && !row ? stories : []
  );
}

/** The epics that are in progress and have no stories. */
export function epicsWithoutStories(rows: readonly Row[]): Row[] {
  const empty = [...groupByEpic(rows).values()].filter(({ stories }) => !stories.length);
  return empty.flatMap(({ row }) => row?.state === "in-progress" ? row : []);
}

function daysIdle(board: Board): number {
  const date = readDate(lastUpdate(board));
  return date ? Math.floor((now().getTime() - date.getTime()) / DAY_MS) : 0;
}

/** Where a story's files give it another status than its row does. */
function disagreements({ vocabulary }: Board, row: Row, { storyPath, spec }: StoryFiles = {}): string[] {
  if (!row.state || isParked(row.state) || isClosed(row.state)) return [];
  return [storyPath ? readText(storyPath) : undefined, spec].flatMap((file) => {
    const written = file && readStatus(file.text, vocabulary);
    if (!written) return [];
    const state = readState("story", written, vocabulary);
    const agreeing = (file === spec && ROWS_OF_SPEC.get(statusWord(written))) || (state && [state]);
    if (!agreeing || agreeing.some((one) => one === row.state)) return [];
    return `${row.key} is ${row.status} on the board, but ${written} in ${displayPath(file.path)}`;
  });
}
