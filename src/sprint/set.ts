import { didYouMean } from "../formats/words.ts";
import { toPosix } from "../fs/paths.ts";
import { TroupeError, UsageError } from "../system/errors.ts";
import type { Board } from "./board/board.ts";
import { statusEdit } from "./board/edit.ts";
import { readStoryNumber } from "./board/keys.ts";
import { findRows, groupByEpic, listKeys, type Row } from "./board/rows.ts";
import {
  isFinished,
  isStarted,
  movesBack,
  readState,
  type RowKind,
  type State,
  statesOf,
  statusWord,
} from "./board/states.ts";
import { readEpics } from "./epics/epic_files.ts";
import { keyByHeading, matchStories } from "./reconcile/match.ts";
import { type BoardChange, openSprint, type SprintOptions, updateBoard, type WriteOptions } from "./sprint.ts";

/** Which row to move, and where. */
export interface RowMoveRequest {
  /** A key, a story's number (`1.2`, `1-2`), `epic-N` or `epic-N-retrospective`. */
  story: string;
  /** A state, or any word for one. */
  state: string;
  /** Allow a move back. */
  force?: boolean;
}

/** Options of {@linkcode setState}. */
export interface SetOptions extends RowMoveRequest, SprintOptions, WriteOptions {}

/** What came of a move. */
export interface MoveResult {
  /** The row's key. */
  key: string;
  /** What the row stands for. */
  kind: RowKind;
  /** Its status before, as written. */
  from: string;
  /** The state asked for. */
  to: State;
  /** Whether the row was changed. */
  changed: boolean;
  /** Why not: it is already there, or the move is a move back. */
  skipped: "same-state" | "needs-force" | null;
  /** The key of the epic that this move lifted from the backlog. */
  epic_started: string | null;
  /** The epic, such as `1`, whose last open story this was. */
  epic_finished: string | null;
}

/** Result of {@linkcode setState}. */
export interface SetResult extends MoveResult {
  /** The sprint file. */
  status_file: string;
  /** Whether writing was left out. */
  dry_run: boolean;
}

/** Moves a story, epic or retrospective to a state, under the board's lock. */
export function setState(options: SetOptions): SetResult {
  const sprint = openSprint(options);
  const result = updateBoard(sprint, options, (board) => {
    const story = findRows(board.rows, options.story).length
      ? options.story
      : keyByHeading(options.story, matchStories(board, readEpics(sprint).stories)) ?? options.story;
    return moveRow(board, { ...options, story });
  });
  return { status_file: toPosix(sprint.statusFile), dry_run: !!options.dryRun, ...result };
}

/** The edits that make a move. Pure. */
export function moveRow(board: Board, { story, state: word, force }: RowMoveRequest): BoardChange<MoveResult> {
  const row = requireRow(board, story);
  const { key, kind, status: from } = row;
  const to = readState(kind, word, board.vocabulary);
  if (!to) {
    const article = kind === "epic" ? "an" : "a";
    throw new UsageError(`Cannot set ${key} to "${word}": that is no state of ${article} ${kind}`, {
      hint: `${didYouMean(word, statesOf(kind)) ?? ""} Choose from: ${statesOf(kind).join(", ")}.`.trim(),
    });
  }
  const skipped = to === row.state ? "same-state" : !force && movesBack(kind, row.state, to) ? "needs-force" : null;
  const result: MoveResult = {
    key,
    kind,
    from,
    to,
    changed: !skipped,
    skipped,
    epic_started: null,
    epic_finished: null,
  };
  if (skipped) return { edits: [], result };

  const edits = [statusEdit(board, row, board.vocabulary?.has(statusWord(word)) ? word.trim() : to)];
  if (kind !== "story" || row.epic === undefined) return { edits, result };
  const { row: epic, stories } = groupByEpic(board.rows).get(row.epic)!;
  if (epic?.state === "backlog" && isStarted(to)) {
    edits.push(statusEdit(board, epic, "in-progress"));
    result.epic_started = epic.key;
  }
  if (!isFinished(row.state) && stories.every((other) => isFinished(other === row ? to : other.state))) {
    result.epic_finished = row.epic;
  }
  return { edits, result };
}

/** The one row that a key or number names. None or several is an error that lists the candidates. */
export function requireRow(board: Board, name: string): Row {
  const found = findRows(board.rows, name);
  if (found.length === 1) return found[0];
  if (found.length) {
    throw new TroupeError(`Cannot tell which row "${name}" is: ${listKeys(found)}`, {
      file: board.file,
      line: found[0].line,
      hint: "Give the whole key.",
    });
  }
  const epic = readStoryNumber(name)?.epic;
  const near = board.rows.filter((row) => epic ? row.epic === epic : row.key.includes(name.toLowerCase()));
  const candidates = near.length ? near : board.rows;
  const listed = candidates.length ? `Candidates: ${listKeys(candidates)}. ` : "";
  throw new TroupeError(`Cannot find "${name}" on the board`, {
    file: board.file,
    hint: `${listed}\`troupe sprint plan\` adds missing rows.`,
  });
}
