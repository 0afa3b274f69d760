import { stat } from "../../fs/stat.ts";
import {
  type Board,
  boardField,
  boardHeader,
  checkBoard,
  countStates,
  epicsWithoutStories,
  isFinished,
  keyedStatuses,
  lastUpdate,
  listKeys,
  nextStep,
  oddStatuses,
  openActions,
  openSprint,
  problemText,
  readAnyBoard,
  readBoard,
  readDate,
  type Row,
  storiesWithoutEpic,
} from "../../sprint/mod.ts";
import { TroupeError } from "../../system/errors.ts";
import type { Arguments } from "../arguments.ts";
import type { Reply } from "../script.ts";

const DAY_MS = 86_400_000;
const NO_ROWS = "the board has no rows";

/** `sprint_plan status`. */
export function statusAction(args: Arguments): Reply {
  const statusFile = args.value("status-file");
  const board = readBoard(openSprint({ statusFile }));
  const { rows, faults } = board;
  if (!rows.length) throw new TroupeError(`Cannot sum up the sprint: ${NO_ROWS}`, { hint: "Run `generate` first." });
  const count = (kind: Row["kind"]): object =>
    countStates(rows.filter((row) => row.kind === kind && row.state && !isFreeForm(row)));
  const next = nextStep(rows, new Map());
  return {
    json: {
      ok: true,
      action: "status",
      status_file: statusFile,
      ...boardHeader(board),
      stories: count("story"),
      epics: count("epic"),
      retrospectives: count("retrospective"),
      ...oddStatuses(rows.filter((row) => row.state || !isFreeForm(row))),
      unrecognized: keyedStatuses(rows.filter(isFreeForm)),
      open_action_items: openActions(board).map(({ item, fields }) => {
        const { epic, action, owner, status } = item;
        return { epic, action, owner: owner || (fields.some(({ key }) => key === "owner") ? "" : null), status };
      }),
      risks: [...staleness(board, args), ...risksOfRows(rows)],
      warnings: faults.map(problemText),
      recommendation: next && {
        // Where this helper exists, one skill both prepares and develops a story.
        skill: next.skill.replace(/^bmad-(?:create|dev)-story$/, "bmad-build"),
        story_key: next.story_key,
        reason: next.reason,
      },
      all_done: !next && !faults.length && rows.every(({ kind, state }) => kind !== "story" || isFinished(state)),
    },
  };
}

/** `sprint_plan validate`. What is only a warning to `troupe sprint validate` is a problem here. */
export function validateAction(args: Arguments): Reply {
  const given = args.value("status-file");
  const sprint = openSprint({ statusFile: given });
  const board = stat(sprint.statusFile) && readAnyBoard(sprint);
  const problems = board ? checkBoard(board).map(problemText) : ["there is no such file"];
  if (board && board.rows.length && !boardField(board, "last_updated")) problems.push('"last_updated" is missing');
  if (board && !board.rows.length && !board.faults.length) problems.push(NO_ROWS);
  const { legacy_mapped } = oddStatuses(board?.rows ?? []);
  return {
    json: { ok: true, action: "validate", status_file: given, valid: !problems.length, problems, legacy_mapped },
  };
}

function isFreeForm({ kind, number }: Row): boolean {
  return kind === "story" && !number;
}

/** The helper has no clock: without `--date`, nothing is stale. */
function staleness(board: Board, args: Arguments): string[] {
  const written = lastUpdate(board);
  const [then, today] = [readDate(written), readDate(args.value("date") ?? "")];
  const isStale = then && today && today.getTime() - then.getTime() > (args.integer("stale-days") ?? 7) * DAY_MS;
  return isStale ? [`The board is stale: its last update was on ${written}`] : [];
}

/** The kinds of risk that the helper reports, which are fewer than those of `troupe sprint status`. */
function risksOfRows(rows: readonly Row[]): string[] {
  const about = (found: Row[], what: string): string[] => found.length ? [`${what}: ${listKeys(found)}`] : [];
  return [
    ...storiesWithoutEpic(rows).filter(({ state }) => state).map(({ key, epic }) =>
      `${key} has no row for epic-${epic}`
    ),
    ...epicsWithoutStories(rows).map(({ key }) => `${key} is in progress, with no stories`),
    ...about(rows.filter(({ state }) => state === "review"), "Waiting for bmad-code-review"),
    ...about(rows.filter(isFreeForm), "Without a story number"),
  ];
}
