// The project's check: the user's command, such as `npm test`, which must exit with 0.

import { plural } from "../formats/words.ts";
import type { ProgramResult } from "../programs/mod.ts";
import type { StoryWorktree } from "./story_worktree.ts";

export interface CheckOptions {
  /** Without one, nothing is checked. */
  verify?: string;
  minutes?: number;
  env?: Record<string, string>;
  signal: AbortSignal;
}

export interface FailedCheck {
  /** Such as `exited with 1`. */
  state: string;
  /** The end of what it printed. */
  output: string;
}

/** Runs the check on what the worktree holds, and returns its failure, if it fails. */
export async function runCheck(worktree: StoryWorktree, options: CheckOptions): Promise<FailedCheck | undefined> {
  const { verify: command, minutes, env, signal } = options;
  if (!command) return undefined;
  worktree.logHeading(`check: ${command}`);
  const result = await worktree.run({ command, minutes, env, signal });
  const state = programFailure(result, minutes);
  return state === undefined ? undefined : { state, output: result.tail.trim() };
}

/** How a program failed, as words that follow its name. */
export function programFailure({ code, timedOut }: ProgramResult, minutes = 0): string | undefined {
  if (timedOut) return `timed out after ${plural(minutes, "minute")}`;
  return code ? `exited with ${code}` : undefined;
}

export const NO_CHECK = "There is no check, so the code lands untested. Give one with --verify, or keep one with " +
  '`troupe config set run.verify "npm test" --user`.';
