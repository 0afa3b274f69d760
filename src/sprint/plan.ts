import { compareText } from "../formats/words.ts";
import { displayPath, toPosix } from "../fs/paths.ts";
import { formatLocation, TroupeError } from "../system/errors.ts";
import { boardField } from "./board/board.ts";
import {
  type Counts,
  countStates,
  type KeyedStatus,
  keyedStatuses,
  type MappedStatus,
  mappedStatuses,
  unknownStatuses,
} from "./board/counts.ts";
import { touchedDate } from "./board/edit.ts";
import { newBoard } from "./board/new_board.ts";
import type { NewRow } from "./board/placement.ts";
import type { Row } from "./board/rows.ts";
import { statusWord } from "./board/states.ts";
import { readEpics } from "./epics/epic_files.ts";
import type { Epics } from "./epics/epics.ts";
import { reconcile, type ReconcileOptions } from "./reconcile/reconcile.ts";
import type { Conflict } from "./reconcile/unmatched.ts";
import { openSprint, type Sprint, type SprintOptions, updateBoard, type WriteOptions } from "./sprint.ts";
import { listStoryFiles, matchStoryFiles, readFileStatus, type StoryFiles } from "./story_index/story_files.ts";

/** Options of {@linkcode planSprint}. */
export interface PlanOptions extends SprintOptions, WriteOptions, ReconcileOptions {
  /** The project's name in a new file. Default: the configured one, or else its folder's. */
  project?: string;
}

/** Result of {@linkcode planSprint}. */
export interface PlanResult {
  /** The sprint file. */
  status_file: string;
  /** The files whose headings were read. */
  epic_files: string[];
  /** Whether writing was left out. */
  dry_run: boolean;
  /** Whether the board is a new one. */
  created: boolean;
  /** How many epics the files have. */
  epics: number;
  /** How many stories the files have. */
  stories: number;
  /** The states of all rows, afterwards. */
  counts: Counts;
  /** The board's `generated`. */
  generated: string | null;
  /** The board's `last_updated`, afterwards. */
  last_updated: string | null;
  /** Headings that are not tracked, each with its file and line. */
  warnings: string[];
  /** The keys of the rows added. */
  new_entries: string[];
  /** How many rows on file stay as they were. */
  preserved: number;
  /** How many rows on file are lifted. */
  changed: number;
  /** The keys of the stories that are now ready-for-dev, because their file exists. */
  upgraded_from_disk: string[];
  /** The rows that `prune` removes. */
  dropped_orphans: KeyedStatus[];
  /** The stories that have no heading, and stay. */
  kept_orphans: KeyedStatus[];
  /** The statuses that are read as another word. */
  legacy_mapped: MappedStatus[];
  /** The statuses that are unknown. They stay. */
  illegal: KeyedStatus[];
  /** The numbers that need an answer. Their rows are left alone. */
  conflicts: Conflict[];
  /** Whether there was nothing to change and nothing to settle. */
  in_sync: boolean;
}

/** Adds the rows that the epics call for, and lifts stories that have a file. It lowers, renames and moves nothing. */
export function planSprint(options: PlanOptions = {}): PlanResult {
  const sprint = openSprint(options);
  const epics = requireEpics(sprint);
  let created = false;
  const seed = (comments: string): string => {
    created = true;
    return newBoard(sprint, options, comments);
  };

  return updateBoard(sprint, options, (board) => {
    const paths = listStoryFiles(sprint, board);
    const { edits, added, lifted, pruned, orphans, conflicts, warnings } = reconcile(
      board,
      epics,
      (rows) => readyKeys(paths, rows),
      options,
    );
    const touched = new Set([...lifted, ...pruned]);
    const kept = board.rows.filter((row) => !touched.has(row));
    const result: PlanResult = {
      status_file: toPosix(sprint.statusFile),
      epic_files: epics.files.map((file) => toPosix(file)),
      dry_run: !!options.dryRun,
      created,
      epics: epics.epics.size,
      stories: epics.stories.length,
      counts: countStates([...kept, ...lifted.map(() => ({ state: "ready-for-dev" as const })), ...added]),
      generated: boardField(board, "generated") ?? null,
      last_updated: (edits.length && touchedDate(board, options.date)) || (boardField(board, "last_updated") ?? null),
      warnings: [...epics.warnings, ...warnings]
        .sort((a, b) => compareText(a.file!, b.file!) || a.line! - b.line!)
        .map(({ file, line, message, hint }) => `${formatLocation(file!, line)}: ${message}. ${hint}`),
      new_entries: added.map(({ key }) => key),
      preserved: kept.length,
      changed: lifted.length,
      upgraded_from_disk: [...lifted, ...added.filter(({ state }) => state === "ready-for-dev")].map(({ key }) => key),
      dropped_orphans: keyedStatuses(pruned),
      kept_orphans: keyedStatuses(orphans),
      legacy_mapped: mappedStatuses(kept),
      illegal: unknownStatuses(kept),
      conflicts,
      in_sync: !edits.length && !conflicts.length,
    };
    return { edits, result };
  }, seed);
}

/** The backlog stories whose document has been written. No other story's file is opened. */
function readyKeys(paths: readonly string[], rows: readonly (Row | NewRow)[]): Set<string> {
  const files = matchStoryFiles(paths, rows);
  if (!files.size) return new Set();
  const ready = rows.filter(({ key, state }) => state === "backlog" && files.has(key) && isWritten(files.get(key)!));
  return new Set(ready.map(({ key }) => key));
}

/** `spec new` and `story new` start a document long before it is ready, and it says so. */
function isWritten({ story, spec }: StoryFiles): boolean {
  if (story && statusWord(readFileStatus(story) ?? "") !== "backlog") return true;
  return spec !== undefined && statusWord(readFileStatus(spec) ?? "draft") !== "draft";
}

function requireEpics(sprint: Sprint): Epics {
  const epics = readEpics(sprint);
  if (epics.epics.size) return epics;
  const searched = (epics.files.length ? epics.files : [sprint.planningFolder]).map(displayPath).join(", ");
  throw new TroupeError(`Cannot plan the sprint: there is no epic or story heading in ${searched}`, {
    file: epics.warnings[0]?.file,
    line: epics.warnings[0]?.line,
    hint: "Write them as `## Epic 1: Title` and `### Story 1.1: Title`, or name the file with --epic-file.",
  });
}
