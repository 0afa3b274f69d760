import { didYouMean, plural } from "../formats/words.ts";
import { toPosix } from "../fs/paths.ts";
import { UsageError } from "../system/errors.ts";
import type { Board } from "./board/board.ts";
import type { BoardDraft } from "./board/draft.ts";
import { type LineEdit, statusEdit } from "./board/edit.ts";
import { groupByEpic, listKeys, openStories, requireRow } from "./board/rows.ts";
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
import { editBoard, openSprint, type SprintOptions, type WriteOptions } from "./sprint.ts";
import { StoryIndex } from "./story_index/story_index.ts";

interface RowMoveRequest {
  /** A key, a story's number (`1.2`, `1-2`), `epic-N` or `epic-N-retrospective`. */
  story: string;
  /** A state, or any word for one. */
  state: string;
  /** Allow a move back. */
  force?: boolean;
}

export interface SetOptions extends RowMoveRequest, SprintOptions, WriteOptions {
  /** Refuse to close an epic over open stories, unless forced. */
  strict?: boolean;
}

export interface MoveResult {
  key: string;
  kind: RowKind;
  /** Its status before, as written. */
  from: string;
  /** The state asked for. */
  to: State;
  changed: boolean;
  /** Why not: it is already there, or the move is a move back. */
  skipped: "same-state" | "needs-force" | null;
  /** The key of the epic that this move lifted from the backlog. */
  epic_started: string | null;
  /** The epic, such as `1`, whose last open story this was. */
  epic_finished: string | null;
}

export interface SetResult extends MoveResult {
  status_file: string;
  dry_run: boolean;
  /** What is unusual about the move, a sentence each. */
  warnings?: string[];
}

/** Moves a story, epic or retrospective to a state, under the board's lock. */
export function setState(options: SetOptions): SetResult {
  const sprint = openSprint(options);
  const result = editBoard(sprint, options, (draft) => {
    const story = new StoryIndex(sprint, draft.board).resolveName(options.story);
    const force = options.force || isReviewVerdict(draft.board, story, options.state);
    const { edits, result } = moveRow(draft.board, { ...options, story, force });
    const warnings = result.changed ? moveWarnings(draft.board, result) : [];
    if (warnings.length && result.kind === "epic" && options.strict && !options.force) {
      return { ...result, changed: false, skipped: "needs-force" as const, warnings };
    }
    draft.update(edits, options.date);
    return { ...result, warnings };
  });
  return { status_file: toPosix(sprint.statusFile), dry_run: !!options.dryRun, ...result };
}

/** Whether the reviewer of `troupe run` is sending its story back, which is its job and needs no force. */
function isReviewVerdict(board: Board, story: string, word: string): boolean {
  if (Deno.env.get("TROUPE_PHASE") !== "review") return false;
  const { key, kind, state } = requireRow(board, story);
  return key === Deno.env.get("TROUPE_STORY") && state === "review" &&
    readState(kind, word, board.vocabulary) === "in-progress";
}

/** The steps that a move passes over: an epic's open stories, or a story's work and review. */
function moveWarnings(board: Board, { key, kind, to }: MoveResult): string[] {
  if (to !== "done") return [];
  const row = requireRow(board, key);
  if (kind === "story" && row.state === "backlog") return [`${key} jumps from backlog to done, with no review`];
  const group = kind === "epic" ? groupByEpic(board.rows).get(row.epic) : undefined;
  const open = group ? openStories(group) : [];
  return open.length
    ? [`${key} still has ${plural(open.length, "open story", "open stories")}: ${listKeys(open)}`]
    : [];
}

export function applyMove(draft: BoardDraft, request: RowMoveRequest & WriteOptions): MoveResult {
  const { edits, result } = moveRow(draft.board, request);
  draft.update(edits, request.date);
  return result;
}

/** Works out a move. The row's own edit comes first, and then its epic's, if that starts. */
export function moveRow(
  board: Board,
  { story, state: word, force }: RowMoveRequest,
): { edits: LineEdit[]; result: MoveResult } {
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
  const changed = !skipped;
  const result: MoveResult = { key, kind, from, to, changed, skipped, epic_started: null, epic_finished: null };
  if (skipped) return { edits: [], result };

  // A team's own word is written as it was typed.
  const edits = [statusEdit(board, row, board.vocabulary?.has(statusWord(word)) ? word.trim() : to)];
  if (kind !== "story" || row.epic === undefined) return { edits, result };
  const { row: epic, stories } = groupByEpic(board.rows).get(row.epic) ?? { stories: [row] };
  if (epic?.state === "backlog" && isStarted(to)) {
    edits.push(statusEdit(board, epic, "in-progress"));
    result.epic_started = epic.key;
  }
  if (!isFinished(row.state) && stories.every((other) => isFinished(other === row ? to : other.state))) {
    result.epic_finished = row.epic;
  }
  return { edits, result };
}
