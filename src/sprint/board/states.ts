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

/** The other words for each state, as {@linkcode statusWord} spells them. */
const OTHER_WORDS: [State, string][] = [
  ["backlog", "todo to-do not-started"],
  ["ready-for-dev", "drafted"],
  ["review", "in-review ready-for-review"],
  ["done", "completed complete finished deployed shipped released"],
  ["deferred", "post-mvp deferred-post-mvp postponed on-hold parked"],
  [
    "cancelled",
    "canceled removed dropped deleted abandoned discarded withdrawn skipped descoped de-scoped out-of-scope obsolete " +
    "deprecated not-needed won't-do wont-do wontdo will-not-do won't-fix wont-fix wontfix",
  ],
  ["superseded", "replaced duplicate"],
];
const SYNONYMS = new Map(OTHER_WORDS.flatMap(([state, words]) => words.split(" ").map((word) => [word, state])));

/** A status in its usual spelling: `In Progress` is `in-progress`. */
export function statusWord(written: string): string {
  return written.trim().toLowerCase().replace(/[\s_]+/g, "-").replace("’", "'");
}

/** Every state that a kind of row can be in. */
export function statesOf(kind: RowKind): State[] {
  return [...PROGRESS[kind], ...PARKED, ...CLOSED];
}

/** What a written status means for this kind of row; `undefined` for a word that nobody has defined. */
export function readState(kind: RowKind, written: string, vocabulary?: Vocabulary): State | undefined {
  if (!vocabulary?.size && rank(kind, written as State) >= 0) return written as State;
  const word = statusWord(written);
  const own = vocabulary?.get(word);
  // A team's word may be mapped to a state that only another kind of row has.
  return (own && stateOfWord(kind, own)) || stateOfWord(kind, word);
}

function stateOfWord(kind: RowKind, word: string): State | undefined {
  if (kind === "epic" && word === "contexted") return "in-progress";
  const meant = SYNONYMS.get(word) ?? word;
  if (kind === "retrospective" && (meant === "backlog" || meant === "pending")) return "optional";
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
