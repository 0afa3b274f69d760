import { readTextIfPresent } from "../../fs/read.ts";
import {
  type Board,
  boardField,
  checkBoard,
  type Counts,
  countStates,
  groupByEpic,
  isFinished,
  isNumbered,
  isOpen,
  keyedStatuses,
  listKeys,
  mappedStatuses,
  nextStep,
  openSprint,
  parseBoard,
  readActionItems,
  readBoard,
  readDate,
  type Row,
  type RowKind,
  unknownStatuses,
} from "../../sprint/mod.ts";
import { TroupeError } from "../../system/errors.ts";
import type { Arguments } from "../arguments.ts";
import type { Reply } from "../script.ts";

const DAY_MS = 86_400_000;
const NO_ROWS = "the board has no rows";

/** `sprint_plan status`. */
export function statusAction(args: Arguments): Reply {
  const statusFile = args.value("status-file")!;
  const board = readBoard(openSprint({ statusFile }));
  const { rows, faults } = board;
  if (!rows.length) throw new TroupeError(`Cannot sum up the sprint: ${NO_ROWS}`, { hint: "Run `generate` first." });
  const field = (key: string): string | null => boardField(board, key) ?? null;
  const count = (kind: RowKind): Counts =>
    countStates(rows.filter((row) => row.kind === kind && row.state && !isFreeForm(row)));
  const next = nextStep(rows, new Map());
  return {
    json: {
      ok: true,
      action: "status",
      status_file: statusFile,
      ...Object.fromEntries(
        ["project", "project_key", "tracking_system", "generated", "last_updated"].map((key) => [key, field(key)]),
      ),
      stories: count("story"),
      epics: count("epic"),
      retrospectives: count("retrospective"),
      legacy_mapped: mappedStatuses(rows),
      illegal: unknownStatuses(rows.filter((row) => !isFreeForm(row))),
      unrecognized: keyedStatuses(rows.filter(isFreeForm)),
      open_action_items: readActionItems(board).filter(({ item }) => isOpen(item, board)).map(({ item, fields }) => {
        const { epic, action, owner, status } = item;
        return { epic, action, owner: owner || (fields.some(({ key }) => key === "owner") ? "" : null), status };
      }),
      risks: [...staleness(board, args), ...risksOfRows(rows)],
      warnings: faults.map(({ line, message }) => `line ${line}: ${message}`),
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
  const given = args.value("status-file")!;
  const { statusFile, vocabulary } = openSprint({ statusFile: given });
  const file = readTextIfPresent(statusFile);
  const board = file && parseBoard(file.text, statusFile, vocabulary);
  const problems = board ? problemsOf(board) : ["there is no such file"];
  const legacy_mapped = mappedStatuses(board?.rows ?? []);
  return {
    json: { ok: true, action: "validate", status_file: given, valid: !problems.length, problems, legacy_mapped },
  };
}

function problemsOf(board: Board): string[] {
  const problems = checkBoard(board).map(({ line, message }) => line ? `line ${line}: ${message}` : message);
  return board.rows.length || board.faults.length ? problems : [...problems, NO_ROWS];
}

function isFreeForm({ kind, number }: Row): boolean {
  return kind === "story" && !number;
}

/** The helper has no clock: without `--date`, nothing is stale. */
function staleness(board: Board, args: Arguments): string[] {
  const written = boardField(board, "last_updated") ?? boardField(board, "generated") ?? "";
  const [then, today] = [readDate(written), readDate(args.value("date") ?? "")];
  const isStale = then && today && today.getTime() - then.getTime() > (args.integer("stale-days") ?? 7) * DAY_MS;
  return isStale ? [`The board is stale: its last update was on ${written}`] : [];
}

/** The kinds of risk that the helper reports, which are fewer than those of `troupe sprint status`. */
function risksOfRows(rows: readonly Row[]): string[] {
  const groups = [...groupByEpic(rows).values()];
  const homeless = groups.flatMap(({ epic, row, stories }) => epic && isNumbered(epic) && !row ? stories : []);
  const hollow = groups.flatMap(({ row, stories }) => row?.state === "in-progress" && !stories.length ? row : []);
  const about = (found: Row[], what: string): string[] => found.length ? [`${what}: ${listKeys(found)}`] : [];
  return [
    ...homeless.filter(({ state }) => state).map(({ key, epic }) => `${key} has no row for epic-${epic}`),
    ...hollow.map(({ key }) => `${key} is in progress, with no stories`),
    ...about(rows.filter(({ state }) => state === "review"), "Waiting for bmad-code-review"),
    ...about(rows.filter(isFreeForm), "Without a story number"),
  ];
}
