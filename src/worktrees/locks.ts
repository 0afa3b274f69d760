// The locks by which the jobs of a run, and other Troupe processes in the clone, take turns.

import { join } from "node:path";
import { tryLockFile } from "../fs/os_lock.ts";
import { delay } from "../system/clock.ts";
import { InterruptedError } from "../system/errors.ts";
import type { StoryWorktree } from "./story_worktree.ts";

const POLL_MS = 10;

/** Worktrees are made and removed one at a time. */
export function lockClaims({ stateFolder }: StoryWorktree, signal?: AbortSignal): Promise<Disposable> {
  return waitForLock(join(stateFolder, "claims.lock"), signal);
}

/** Stories land one at a time. */
export function lockLanding({ stateFolder }: StoryWorktree, signal: AbortSignal): Promise<Disposable> {
  return waitForLock(join(stateFolder, "land.lock"), signal);
}

/** It must not block the thread, since another job of this process may hold the lock. */
async function waitForLock(file: string, signal?: AbortSignal): Promise<Disposable> {
  while (!signal?.aborted) {
    const lock = tryLockFile(file);
    if (lock) return lock;
    await delay(POLL_MS);
  }
  throw new InterruptedError();
}
