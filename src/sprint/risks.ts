import { plural } from "../formats/words.ts";
import { displayPath } from "../fs/paths.ts";
import { now } from "../system/clock.ts";
import { type Board, boardField } from "./board/board.ts";
import { readDate } from "./board/dates.ts";
import { isNumbered } from "./board/keys.ts";
import { groupByEpic, listKeys, type Row } from "./board/rows.ts";
import { isClosed, isFinished, isParked, readState, type State, statusWord } from "./board/states.ts";
import { readFileStatus, type StoryFiles } from "./story_index/story_files.ts";

const STALE_DAYS = 7;
const DAY_MS = 86_400_000;

/** A spec runs one step ahead of its row: it is done when the story goes to review. */
const ROWS_OF_SPEC = new Map<string, State[]>([
  ["draft", ["backlog", "ready-for-dev", "in-progress"]],
  ["in-review", ["in-progress", "review"]],
  ["done", ["review", "done"]],
]);

/** What may go wrong among these rows of the board, a sentence each. */
export function risksOf(board: Board, rows: readonly Row[], files: ReadonlyMap<string, StoryFiles>): string[] {
  const stories = rows.filter(({ kind }) => kind === "story");
  const inState = (wanted?: State): Row[] => stories.filter(({ state }) => state === wanted);
  const groups = [...groupByEpic(rows).values()];
  const tracksEpics = board.rows.some(({ kind }) => kind === "epic");
  const homeless = groups.flatMap(({ epic, row, stories }) =>
    tracksEpics && epic && isNumbered(epic) && !row ? stories : []
  );
  const hollow = groups.flatMap(({ row, stories }) => row?.state === "in-progress" && !stories.length ? row : []);
  const starved = inState("backlog").length && !inState("ready-for-dev").length ? inState("in-progress") : [];
  const idle = stories.every(({ state }) => isFinished(state)) ? 0 : daysIdle(board);
  const about = (found: Row[], what: string, one = "story", many = "stories"): string[] =>
    found.length ? [`${plural(found.length, one, many)} ${what}: ${listKeys(found)}`] : [];

  return [
    ...about(inState("review"), "waiting for review"),
    ...(starved.length ? [`Nothing is ready to follow ${listKeys(starved)}`] : []),
    ...(idle >= STALE_DAYS ? [`The board is stale: no update for ${idle} days`] : []),
    ...about(homeless, "with no epic row"),
    ...about(hollow, "in progress with no stories", "epic", "epics"),
    ...about(inState("blocked"), "blocked"),
    ...about(inState(undefined), "in an unknown state"),
    ...stories.flatMap((row) => disagreements(board, row, files.get(row.key))),
  ];
}

function daysIdle(board: Board): number {
  const date = readDate(boardField(board, "last_updated") ?? boardField(board, "generated") ?? "");
  return date ? Math.floor((now().getTime() - date.getTime()) / DAY_MS) : 0;
}

function disagreements(board: Board, row: Row, { story, spec }: StoryFiles = {}): string[] {
  if (!row.state || isParked(row.state) || isClosed(row.state)) return [];
  return [story, spec].flatMap((file) => {
    const written = file && readFileStatus(file);
    if (!written) return [];
    const state = readState("story", written, board.vocabulary);
    const fitting = (file === spec && ROWS_OF_SPEC.get(statusWord(written))) || (state && [state]);
    if (!fitting || fitting.includes(row.state!)) return [];
    return `${row.key} is ${row.status} on the board, but ${written} in ${displayPath(file)}`;
  });
}
