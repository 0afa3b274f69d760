/** What a row of the board stands for. */
export type RowKind = "story" | "epic" | "retrospective";

/** A status as Troupe understands it, whatever its spelling on file. */
export type State =
  | "backlog"
  | "ready-for-dev"
  | "in-progress"
  | "review"
  | "done"
  | "optional"
  | "blocked"
  | "deferred"
  | "cancelled"
  | "superseded";

/** A row with an unknown status has no state. */
type MaybeState = State | undefined | null;

/** A team's own words, as {@linkcode statusWord} spells them, and what each means. */
export type Vocabulary = ReadonlyMap<string, string>;

/** The states through which each kind of row moves, in order. */
export const PROGRESS: Record<RowKind, readonly State[]> = {
  story: ["backlog", "ready-for-dev", "in-progress", "review", "done"],
  epic: ["backlog", "in-progress", "done"],
  retrospective: ["optional", "done"],
};

const PARKED: readonly State[] = ["blocked", "deferred"];
const CLOSED: readonly State[] = ["cancelled", "superseded"];

const SYNONYMS = new Map<string, State>([
  ["todo", "backlog"],
  ["to-do", "backlog"],
  ["drafted", "ready-for-dev"],
  ["in-review", "review"],
  ["ready-for-review", "review"],
  ["completed", "done"],
  ["deployed", "done"],
  ["post-mvp", "deferred"],
  ["deferred-post-mvp", "deferred"],
  ["canceled", "cancelled"],
]);

/** A status in its usual spelling: `In Progress` is `in-progress`. */
export function statusWord(written: string): string {
  return written.trim().toLowerCase().replace(/[\s_]+/g, "-");
}

/** Every state that a kind of row can be in. */
export function statesOf(kind: RowKind): State[] {
  return [...PROGRESS[kind], ...PARKED, ...CLOSED];
}

/** What a written status means for this kind of row; `undefined` for a word that nobody has defined. */
export function readState(kind: RowKind, written: string, vocabulary?: Vocabulary): State | undefined {
  if (!vocabulary?.size && rank(kind, written as State) >= 0) return written as State;
  const word = vocabulary?.get(statusWord(written)) ?? statusWord(written);
  const meant = kind === "epic" && word === "contexted" ? "in-progress" : SYNONYMS.get(word) ?? word;
  return statesOf(kind).find((state) => state === meant);
}

/** How far along a state is, from 0; -1 for one that is parked, closed or unknown. */
export function rank(kind: RowKind, state: MaybeState): number {
  return state ? PROGRESS[kind].indexOf(state) : -1;
}

export function isParked(state: MaybeState): boolean {
  return PARKED.some((parked) => parked === state);
}

export function isClosed(state: MaybeState): boolean {
  return CLOSED.some((closed) => closed === state);
}

/** Whether no work is left: it is done, cancelled or superseded. */
export function isFinished(state: MaybeState): boolean {
  return state === "done" || isClosed(state);
}

/** Whether a story is in progress or beyond. */
export function isStarted(state: MaybeState): boolean {
  return rank("story", state) >= rank("story", "in-progress");
}

/** Parking and resuming are free; undoing progress, or reopening what is finished, is a move back. */
export function movesBack(kind: RowKind, from: State | undefined, to: State): boolean {
  return from !== to && (isFinished(from) || (rank(kind, to) >= 0 && rank(kind, to) < rank(kind, from)));
}
