import { compareText } from "../formats/words.ts";
import { displayPath, toPosix } from "../fs/paths.ts";
import { TroupeError } from "../system/errors.ts";
import { type Finding, findingSentence, warningAt } from "../system/finding.ts";
import { type Board, boardField } from "./board/board.ts";
import {
  type Counts,
  countStates,
  type KeyedStatus,
  keyedStatuses,
  type OddStatuses,
  oddStatuses,
} from "./board/counts.ts";
import { rank } from "./board/states.ts";
import { type FoundEpics, readEpics } from "./epics/epic_files.ts";
import type { Epics } from "./epics/epics.ts";
import { skippedStories } from "./epics/skipped_stories.ts";
import { foldFindings } from "./fold_findings.ts";
import { reconcile, type ReconcileOptions, type Reconciliation } from "./reconcile/reconcile.ts";
import type { Conflict } from "./reconcile/unmatched.ts";
import { editBoard, openSprint, type Sprint, type SprintOptions, type WriteOptions } from "./sprint.ts";
import { fileStates } from "./story_index/file_states.ts";
import { StoryIndex } from "./story_index/story_index.ts";

export interface PlanOptions extends SprintOptions, WriteOptions, ReconcileOptions {
  /** The project's name in a new file. Default: the configured one, or else its folder's. */
  project?: string;
}

export interface PlanResult extends OddStatuses {
  status_file: string;
  /** The files whose headings were read. */
  epic_files: string[];
  dry_run: boolean;
  created: boolean;
  /** How many epics the files have. */
  epics: number;
  /** How many stories the files have. */
  stories: number;
  /** The states of all rows, afterwards. */
  counts: Counts;
  generated: string | null;
  /** The board's `last_updated`, afterwards. */
  last_updated: string | null;
  /** Headings that are not tracked, each with its file and line. */
  warnings: string[];
  /** Each warning as a finding, and then each conflict. */
  findings?: Finding[];
  new_entries: string[];
  /** How many rows on file stay as they were. */
  preserved: number;
  /** How many rows on file are lifted. */
  changed: number;
  /** The keys of the stories that took their state from their work file. */
  upgraded_from_disk: string[];
  /** The state of each row that was lifted, or added beyond its first state. */
  new_states?: KeyedStatus[];
  dropped_orphans: KeyedStatus[];
  /** The stories that have no heading, and stay. */
  kept_orphans: KeyedStatus[];
  /** The numbers that need an answer. Their rows are left alone. */
  conflicts: Conflict[];
  /** Whether there was nothing to change and nothing to settle. */
  in_sync: boolean;
}

/** Adds the rows that the epics call for, and lifts stories that have a file. It lowers, renames and moves nothing. */
export function planSprint(options: PlanOptions = {}): PlanResult {
  const sprint = openSprint(options);
  const epics = requireEpics(sprint);
  return editBoard(sprint, { ...options, create: options }, (draft) => {
    const before = draft.board;
    const index = new StoryIndex(sprint, before);
    const plan = reconcile(before, epics, (rows) => fileStates(index, rows), options);
    plan.warnings.push(...skippedStories(epics, before.rows));
    draft.update(plan.edits, options.date);
    const touched = new Set([...plan.lifted.keys(), ...plan.pruned]);
    const kept = before.rows.filter((row) => !touched.has(row));
    return {
      status_file: toPosix(sprint.statusFile),
      epic_files: epics.files.map((file) => toPosix(file)),
      dry_run: !!options.dryRun,
      created: draft.isNew,
      ...planSummary(before, draft.board, epics, plan),
      new_states: newStates(plan),
      kept_orphans: keyedStatuses(plan.orphans),
      ...oddStatuses(kept),
      conflicts: plan.conflicts,
      findings: [
        ...sortedWarnings(epics, plan),
        ...plan.conflicts.map((conflict) => conflictFinding(conflict, before)),
      ],
      in_sync: !plan.edits.length && !plan.conflicts.length,
    };
  });
}

/** The part of a plan's result that the stand-in for BMad Method's helper reports too. */
export function planSummary(before: Board, after: Board, epics: Epics, plan: Reconciliation) {
  const { added, lifted, pruned } = plan;
  return {
    epics: epics.epics.size,
    stories: epics.stories.length,
    counts: countStates(after.rows),
    generated: boardField(after, "generated") ?? null,
    last_updated: boardField(after, "last_updated") ?? null,
    warnings: foldFindings(sortedWarnings(epics, plan)).map(findingSentence),
    new_entries: added.map(({ key }) => key),
    preserved: before.rows.length - lifted.size - pruned.length,
    changed: lifted.size,
    upgraded_from_disk: plan.fromFiles,
    dropped_orphans: keyedStatuses(pruned),
  } satisfies Partial<PlanResult>;
}

function sortedWarnings(epics: Epics, plan: Reconciliation): Finding[] {
  return [...epics.warnings, ...plan.warnings]
    .sort((a, b) => compareText(a.file ?? "", b.file ?? "") || (a.line ?? 0) - (b.line ?? 0));
}

function conflictFinding({ kind, headings, message, hint }: Conflict, board: Board): Finding {
  return warningAt(headings.at(0) ?? { file: board.file }, `${kind}-conflict`, message.replace(/\.$/, ""), hint);
}

function newStates({ added, lifted }: Reconciliation): KeyedStatus[] {
  return [
    ...added.filter(({ kind, state }) => rank(kind, state) !== 0).map(({ key, state }) => ({ key, status: state })),
    ...[...lifted].map(([{ key }, status]) => ({ key, status })),
  ];
}

function requireEpics(sprint: Sprint): FoundEpics {
  const epics = readEpics(sprint);
  if (epics.epics.size) return epics;
  const warning = [...epics.warnings, ...skippedStories(epics, [])].at(0);
  const searched = (epics.files.length ? epics.files : [sprint.planningFolder]).map(displayPath).join(", ");
  throw new TroupeError(`Cannot plan the sprint: there is no epic or story heading in ${searched}`, {
    file: warning?.file,
    line: warning?.line,
    hint: "Write them as `## Epic 1: Title` and `### Story 1.1: Title`, or name the file with --epic-file.",
  });
}
