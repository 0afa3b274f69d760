import { compareText } from "../../formats/words.ts";
import {
  type Board,
  boardField,
  countStates,
  dateScalar,
  type Epics,
  groupByEpic,
  keyedStatuses,
  listKeys,
  listStoryFiles,
  mappedStatuses,
  matchStoryFiles,
  moveRow,
  newBoard,
  openSprint,
  PROGRESS,
  rank,
  readEpics,
  readState,
  reconcile,
  repairsOf,
  type Row,
  statusEdit,
  unknownStatuses,
} from "../../sprint/mod.ts";
import { formatLocation, TroupeError } from "../../system/errors.ts";
import type { Arguments } from "../arguments.ts";
import { DetailedError, type Reply } from "../script.ts";
import { type BoardDraft, withDraft } from "./draft.ts";

const FIELD_FLAGS = ["project", "project-key", "tracking-system", "story-location"];
/** The two older words that the reference rewrites. Any other spelling is the team's own, and stays. */
const OLDER_WORDS = ["drafted", "contexted"];
const FORCE = "`troupe sprint set KEY STATE --force` moves a row back.";

/** `sprint_plan generate`. It drops no row and lowers no state: where a flag asks for that, a warning says what stayed. */
export function generate(args: Arguments): Reply {
  const [statusFile, storiesDir, project, date] = ["status-file", "stories-dir", "project", "date"]
    .map((flag) => args.value(flag)!);
  const [epicFiles, dryRun, fresh] = [args.values("epic-file"), args.has("dry-run"), args.has("fresh")];
  const sprint = openSprint({ statusFile, storiesDir, epicFiles });
  const epics = readEpics(sprint);
  if (!epics.epics.size) {
    const hint = "Write them as `## Epic 1: Title` and `### Story 1.1: Title`.";
    throw new DetailedError("Cannot plan the sprint: there is no epic or story heading", hint, {
      epic_files: epicFiles,
    });
  }

  const seed = (comments: string): string => newBoard(sprint, { project, date }, comments);
  return withDraft(sprint, { dryRun, seed }, (draft) => {
    // As `troupe sprint validate --fix` does: one round for indentation, one for values.
    for (let round = fresh ? 2 : 0; round > 0; round--) {
      draft.apply(repairsOf(draft.board).flatMap(({ edits }) => edits));
    }
    const before = draft.board;
    const paths = listStoryFiles(sprint, before);
    const plan = reconcile(
      before,
      epics,
      (rows) => new Set([...matchStoryFiles(paths, rows)].flatMap(([key, { story }]) => story ? key : [])),
    );
    const { added, lifted, conflicts } = plan;
    const older = before.rows.filter(({ state, status }) => state && OLDER_WORDS.includes(status));
    draft.apply([...plan.edits, ...older.map((row) => statusEdit(before, row, row.state!))]);
    const wanted = readAssignments(draft.board, args.values("set"));
    const refused = assign(draft, wanted);
    setFields(draft, args, date);

    const orphans = withoutHeading(before, epics, plan.orphans);
    const illegal = unknownStatuses(before.rows);
    const unreset = before.rows.filter(({ key, kind, state }) => fresh && !wanted.has(key) && rank(kind, state) > 0);
    const about = (rows: Row[], why: string): string[] => rows.length ? [`Kept ${listKeys(rows)}: ${why}`] : [];
    return {
      json: {
        ok: true,
        action: "generate",
        status_file: statusFile,
        dry_run: dryRun,
        fresh,
        epics: epics.epics.size,
        stories: epics.stories.length,
        counts: countStates(draft.board.rows),
        generated: boardField(draft.board, "generated") ?? null,
        last_updated: boardField(draft.board, "last_updated") ?? null,
        warnings: [
          ...[...epics.warnings, ...plan.warnings].map((one) =>
            `${formatLocation(one.file!, one.line)}: ${one.message}. ${one.hint}`
          ),
          ...conflicts.map(({ message, hint }) => `${message}. With \`troupe sprint plan\`: ${hint}`),
          ...about(orphans, "no heading matches, but a row is never dropped."),
          ...about(draft.board.rows.filter(({ state }) => !state), "the status is unknown. --set gives it another."),
          ...about(unreset, `--fresh resets no progress. ${FORCE}`),
          ...about(refused, `--set lowers no state. ${FORCE}`),
        ],
        new_entries: added.map(({ key }) => key),
        preserved: before.rows.length - lifted.length,
        changed: lifted.length,
        upgraded_from_disk: [...lifted, ...added.filter(({ state }) => state === "ready-for-dev")].map(({ key }) =>
          key
        ),
        dropped_orphans: [],
        ...(orphans.length > 0 && { kept_orphans: keyedStatuses(orphans) }),
        legacy_mapped: mappedStatuses(before.rows),
        illegal,
        in_sync: [plan.edits, conflicts, orphans, older, illegal].every(({ length }) => !length),
        explicit_set: [...wanted].filter(([key]) => !refused.some((row) => row.key === key)).map((pair) =>
          pair.join("=")
        ),
      },
    };
  });
}

/** Each `KEY=STATUS`, checked against the board. The last one for a key counts. */
function readAssignments({ rows, vocabulary }: Board, pairs: readonly string[]): Map<string, string> {
  return new Map(pairs.map((pair) => {
    const [key, status] = pair.split(/=(.*)/s, 2).map((part) => part.trim());
    if (!key || !status) throw new TroupeError(`Cannot use "${pair}" for --set`, { hint: "Write it as KEY=STATUS." });
    const row = rows.find((row) => row.key === key);
    if (!row) {
      throw new DetailedError(`Cannot set "${key}": it is not on the board`, "Choose from valid_keys.", {
        valid_keys: rows.map(({ key }) => key).sort(compareText),
      });
    }
    if (readState(row.kind, status, vocabulary)) return [key, status];
    throw new DetailedError(`Cannot set ${key} to "${status}": it has no such state`, "Choose from legal.", {
      legal: PROGRESS[row.kind].toSorted(compareText),
    });
  }));
}

/** Sets the named rows and no others, not even their epics. Returns those that would have moved back. */
function assign(draft: BoardDraft, wanted: ReadonlyMap<string, string>): Row[] {
  const { board } = draft;
  const moves = board.rows.filter(({ key }) => wanted.has(key))
    .map((row) => ({ row, ...moveRow(board, { story: row.key, state: wanted.get(row.key)! }) }));
  draft.apply(moves.flatMap(({ row, edits }) => edits.filter(({ line }) => line === row.cell.line)));
  return moves.filter(({ result }) => result.skipped === "needs-force").map(({ row }) => row);
}

function setFields(draft: BoardDraft, args: Arguments, date: string): void {
  if (!boardField(draft.board, "generated")) draft.setField("generated", date, dateScalar);
  draft.touch(date);
  for (const flag of FIELD_FLAGS) if (args.has(flag)) draft.setField(flag.replace("-", "_"), args.value(flag)!);
}

/** The orphaned stories, and the own rows of each epic that has neither a heading nor a story with one. */
function withoutHeading({ rows }: Board, { epics }: Epics, stories: readonly Row[]): Row[] {
  const orphans = new Set(stories);
  for (const group of groupByEpic(rows).values()) {
    if (epics.has(group.epic!) || !group.stories.every((story) => orphans.has(story))) continue;
    for (const row of group.rows) orphans.add(row);
  }
  return rows.filter((row) => orphans.has(row));
}
