import { plural } from "../formats/words.ts";
import { displayPath } from "../fs/paths.ts";
import { now } from "../system/clock.ts";
import { type Board, boardField } from "./board/board.ts";
import { readDate } from "./board/dates.ts";
import { isNumbered } from "./board/keys.ts";
import { putOffRows } from "./board/remarks.ts";
import { groupByEpic, listKeys, openStories, type Row } from "./board/rows.ts";
import { isFinished, type State } from "./board/states.ts";
import { worksWithStoryFiles } from "./next_step.ts";
import { type Disagreement, disagreements } from "./story_index/file_states.ts";
import type { StoryFiles } from "./story_index/story_files.ts";

const STALE_DAYS = 7;
const DAY_MS = 86_400_000;

/** How many keys a risk names. */
const MAX_NAMED = 3;

/** What may go wrong among these rows of the board: one line for each kind, with a way out. */
export function risksOf(board: Board, rows: readonly Row[], files: ReadonlyMap<string, StoryFiles>): string[] {
  const stories = rows.filter(({ kind }) => kind === "story");
  const inState = (wanted?: State): Row[] => stories.filter(({ state }) => state === wanted);
  const tracksEpics = board.rows.some(({ kind }) => kind === "epic");
  const nothingReady = inState("backlog").length > 0 && !inState("ready-for-dev").length;
  const active = inState("in-progress");
  const idle = stories.every(({ state }) => isFinished(state)) ? 0 : daysIdle(board);
  const about = (found: Row[], what: string, wayOut: string): string[] => {
    if (!found.length) return [];
    const count = found[0].kind === "epic" ? plural(found.length, "epic") : plural(found.length, "story", "stories");
    return [`${count} ${what}: ${listKeys(found, MAX_NAMED)}. ${wayOut}`];
  };
  const plan = "Run `troupe sprint plan`.";

  const risks = about(inState("review"), "waiting for review", "Review with bmad-code-review.");
  // A build from a spec takes a story straight from the backlog.
  if (nothingReady && active.length && worksWithStoryFiles(files)) {
    risks.push(`Nothing is ready to follow ${listKeys(active, MAX_NAMED)}. Prepare the next story.`);
  }
  if (idle >= STALE_DAYS) {
    risks.push(`The board is stale: no update for ${idle} days. Record any progress with \`troupe sprint set\`.`);
  }
  return [
    ...risks,
    ...about(tracksEpics ? storiesWithoutEpic(rows) : [], "with no epic row", plan),
    ...about(epicsWithoutStories(rows), "in progress with no stories", `Write them in the epics. ${plan}`),
    ...about(epicsClosedEarly(rows), "done with open stories", "Finish, defer or cancel those stories."),
    ...about(
      putOffRows(board, stories),
      "put off only by a comment",
      "Record it with `troupe sprint set KEY deferred`.",
    ),
    ...about(inState("blocked"), "blocked", "Free them, or change the plan with bmad-correct-course."),
    ...about(inState(undefined), "in an unknown state", "See `troupe sprint validate`."),
    ...disagreementRisk(disagreements(stories, files, board.vocabulary)),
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

function epicsClosedEarly(rows: readonly Row[]): Row[] {
  return [...groupByEpic(rows).values()].flatMap((group) =>
    group.row?.state === "done" && openStories(group).some(({ state }) => state) ? group.row : []
  );
}

/** `generated` is no evidence: many teams keep a board up to date for months without a `last_updated`. */
function daysIdle(board: Board): number {
  const date = readDate(boardField(board, "last_updated") ?? "");
  return date ? Math.floor((now().getTime() - date.getTime()) / DAY_MS) : 0;
}

function disagreementRisk(found: readonly Disagreement[]): string[] {
  if (!found.length) return [];
  const { row, written, file } = found[0];
  const example = `${row.key} is ${row.status} on the board, but ${written} in ${displayPath(file.path)}`;
  const count = found.length > 1 ? `${found.length} files disagree with their rows. For one, ` : "";
  return [`${count}${example}. Settle it with \`troupe sprint sync\`.`];
}
