// The record of a clone's latest run. The run rewrites it at each step, and the report and the dashboard read it.

import { join } from "node:path";
import { isFileLocked } from "../fs/os_lock.ts";
import { realPath } from "../fs/stat.ts";
import { cloneStateFolder, readStateFile, writeStateFile } from "../git/clone_state.ts";
import type { StoryEntry } from "../sprint/mod.ts";

export const RUN_FORMAT = 1;

export type Phase = "build" | "check" | "review" | "land";

/** `interrupted` is a story that was running when the run ended. The next run carries it on. */
export type RunStatus = "waiting" | "running" | "landed" | "set-aside" | "interrupted";

/** One story of a run. Times are ISO 8601, and paths are absolute. */
export interface RunStory {
  key: string;
  number: string | null;
  title: string;
  status: RunStatus;
  /** The phase that it is in, or ended in. */
  phase: Phase | null;
  /** Its round of build and review, from 1; 0 before it starts. */
  round: number;
  /** Why it waits, or was set aside. */
  reason: string | null;
  /** What a person can do about that. */
  hint: string | null;
  /** Its branch and worktree, until it has landed. */
  branch: string | null;
  worktree: string | null;
  /** The file with the output of its agents and checks. */
  log: string | null;
  /** The commit with which it landed. */
  commit: string | null;
  started_at: string | null;
  phase_started_at: string | null;
  ended_at: string | null;
  /** What its agents cost, where their tool tells it. */
  cost_usd: number | null;
  tokens: number | null;
  /** What its work files tag `[ASSUMPTION]`. */
  guesses: string[];
  /** What Troupe did besides, such as committing what an agent had left. */
  notes: string[];
}

export interface RunRecord {
  format: typeof RUN_FORMAT;
  /** The project's root. */
  project: string;
  /** The branch that the stories land on. */
  base: string;
  jobs: number;
  started_at: string;
  /** `null` while it runs, and after a kill. */
  ended_at: string | null;
  /** Why it ended before its stories did. */
  stopped: string | null;
  stories: RunStory[];
}

export interface LatestRun extends RunRecord {
  /** Whether its process is still at work. */
  alive: boolean;
}

/** The latest run of the project at `root`, if it has had one. It writes nothing, and needs no git. */
export function readLatestRun(root: string): LatestRun | undefined {
  const state = cloneStateFolder(root);
  if (!state) return undefined;
  // Asked first, so that a run which ends just now does not look killed.
  const isLocked = isFileLocked(runLockFile(state));
  const record = readStateFile<RunRecord>(recordFile(state), RUN_FORMAT);
  if (!record || realPath(record.project) !== realPath(root)) return undefined;
  const alive = isLocked && record.ended_at === null;
  const stories = record.stories.map((story): RunStory =>
    story.status === "running" && !alive ? { ...story, status: "interrupted" } : story
  );
  return { ...record, stories, alive };
}

/** A story that has yet to start. */
export function waitingStory({ row, number, title }: StoryEntry): RunStory {
  return {
    key: row.key,
    number: number ?? null,
    title,
    status: "waiting",
    phase: null,
    round: 0,
    reason: null,
    hint: null,
    branch: null,
    worktree: null,
    log: null,
    commit: null,
    started_at: null,
    phase_started_at: null,
    ended_at: null,
    cost_usd: null,
    tokens: null,
    guesses: [],
    notes: [],
  };
}

export function saveRunRecord(stateFolder: string, record: RunRecord): void {
  writeStateFile(recordFile(stateFolder), record);
}

/** The file that a run keeps locked for as long as it lives. */
export function runLockFile(stateFolder: string): string {
  return join(stateFolder, "run.lock");
}

function recordFile(stateFolder: string): string {
  return join(stateFolder, "run.json");
}
