import { compareText } from "../../formats/words.ts";
import {
  type Board,
  type BoardDraft,
  editBoard,
  type Epics,
  fileStates,
  groupByEpic,
  keyedStatuses,
  listKeys,
  moveRow,
  type NamedRow,
  oddStatuses,
  openSprint,
  planSummary,
  PROGRESS,
  rank,
  readEpics,
  readState,
  reconcile,
  repaired,
  type Row,
  type State,
  statusEdit,
  StoryIndex,
} from "../../sprint/mod.ts";
import { TroupeError } from "../../system/errors.ts";
import type { Arguments } from "../arguments.ts";
import { DetailedError, type Reply } from "../script.ts";

const FIELD_FLAGS = ["project", "project-key", "tracking-system", "story-location"];
/** The two older words that BMad Method rewrites. Any other spelling is the team's own, and stays. */
const OLDER_WORDS = ["drafted", "contexted"];
const FORCE = "`troupe sprint set KEY STATE --force` moves a row back.";

/** `sprint_plan generate`. It drops no row and lowers no state: where a flag asks for that, a warning says what stayed. */
export function generate(args: Arguments): Reply {
  const [statusFile, project, date = ""] = ["status-file", "project", "date"].map((flag) => args.value(flag));
  const [epicFiles, dryRun, fresh] = [args.values("epic-file"), args.has("dry-run"), args.has("fresh")];
  const sprint = openSprint({ statusFile, storiesDir: args.value("stories-dir"), epicFiles });
  const epics = readEpics(sprint);
  if (!epics.epics.size) {
    const hint = "Write them as `## Epic 1: Title` and `### Story 1.1: Title`.";
    throw new DetailedError("Cannot plan the sprint: there is no epic or story heading", hint, {
      epic_files: epicFiles,
    });
  }

  return editBoard(sprint, { dryRun, create: { project, date } }, (draft) => {
    if (fresh) draft.board = repaired(draft.board);
    const before = draft.board;
    const index = new StoryIndex(sprint, before);
    const withStoryFile = (rows: readonly NamedRow[]): Map<string, State> => {
      const states = fileStates(index, rows);
      const files = index.filesOf(rows);
      return new Map([...states].filter(([key]) => files.get(key)?.storyPath));
    };
    const plan = reconcile(before, epics, withStoryFile);
    const older = before.rows.flatMap((row) =>
      row.state && OLDER_WORDS.includes(row.status) ? statusEdit(before, row, row.state) : []
    );
    draft.apply([...plan.edits, ...older]);
    const wanted = readAssignments(draft.board, args.values("set"));
    const refused = assign(draft, wanted);
    draft.setGenerated(date);
    draft.setLastUpdated(date);
    for (const flag of FIELD_FLAGS) {
      const value = args.value(flag);
      if (value !== undefined) draft.setField(flag.replace("-", "_"), value);
    }

    const summary = planSummary(before, draft.board, epics, plan);
    const orphans = withoutHeading(before, epics, plan.orphans);
    const { legacy_mapped, illegal } = oddStatuses(before.rows);
    const notReset = before.rows.filter(({ key, kind, state }) => fresh && !wanted.has(key) && rank(kind, state) > 0);
    const accepted = [...wanted].filter(([key]) => !refused.some((row) => row.key === key));
    const kept = (rows: Row[], why: string): string[] => rows.length ? [`Kept ${listKeys(rows)}: ${why}`] : [];
    const json = {
      ok: true,
      action: "generate",
      status_file: statusFile,
      dry_run: dryRun,
      fresh,
      ...summary,
      warnings: [
        ...summary.warnings,
        ...plan.conflicts.map(({ message, hint }) => `${message}. With \`troupe sprint plan\`: ${hint}`),
        ...kept(orphans, "no heading matches, but a row is never dropped."),
        ...kept(draft.board.rows.filter(({ state }) => !state), "the status is unknown. --set gives it another."),
        ...kept(notReset, `--fresh resets no progress. ${FORCE}`),
        ...kept(refused, `--set lowers no state. ${FORCE}`),
      ],
      ...(orphans.length > 0 && { kept_orphans: keyedStatuses(orphans) }),
      legacy_mapped,
      illegal,
      in_sync: [plan.edits, plan.conflicts, orphans, older, illegal].every(({ length }) => !length),
      explicit_set: accepted.map(([key, status]) => `${key}=${status}`),
    };
    return { json };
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
  const moves = [...wanted].map(([story, state]) => moveRow(draft.board, { story, state }));
  draft.apply(moves.flatMap(({ edits }) => edits.slice(0, 1)));
  const refused = new Set(
    moves.filter(({ result }) => result.skipped === "needs-force").map(({ result }) => result.key),
  );
  return draft.board.rows.filter(({ key }) => refused.has(key));
}

/** The orphaned stories, and the own rows of each epic that has neither a heading nor a story with one. */
function withoutHeading({ rows }: Board, { epics }: Epics, stories: readonly Row[]): Row[] {
  const orphans = new Set(stories);
  for (const group of groupByEpic(rows).values()) {
    if (epics.has(group.epic ?? "") || !group.stories.every((story) => orphans.has(story))) continue;
    for (const row of group.rows) orphans.add(row);
  }
  return rows.filter((row) => orphans.has(row));
}
