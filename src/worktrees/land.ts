import { join } from "node:path";
import { requireProject } from "../config/project.ts";
import { splitLines } from "../formats/lines.ts";
import { tryLockFile } from "../fs/os_lock.ts";
import { displayPath, relativePosix } from "../fs/paths.ts";
import { isFile } from "../fs/stat.ts";
import { CLAIM_FILE } from "../git/claims.ts";
import { delay, giveWay } from "../system/clock.ts";
import { InterruptedError, TroupeError } from "../system/errors.ts";
import { fastForward, requireUntouched } from "./base_branch.ts";
import { type CheckOptions, runCheck } from "./check.ts";
import { mergeCommits, mergeIgnoredDocuments } from "./merge.ts";
import { listPaths } from "./messages.ts";
import { personalFile } from "./personal_settings.ts";
import { restoreWorktree, tidyUp } from "./start.ts";
import type { StoryWorktree } from "./story_worktree.ts";

/** How often a story is merged and checked, if its base branch moves each time. */
const MAX_ATTEMPTS = 5;
const LOCK_POLL_MS = 20;
const QUOTED_LINES = 15;

/**
 * Merges a story with its base, checks the result, fast-forwards the base to it, and removes the story's worktree,
 * branch and claim. Returns the commit. A failure changes nothing, and after a kill a second call finishes the job.
 */
export async function landStory(worktree: StoryWorktree, check: CheckOptions): Promise<string> {
  using _turn = await waitForTurn(worktree, check.signal);
  if (!isFile(join(worktree.claimFolder, CLAIM_FILE))) {
    throw new TroupeError(`Cannot land ${worktree.claim.key}: another command has just landed it`);
  }
  await worktree.recover();
  const commit = landedCommit(worktree) ?? await mergeCheckAndForward(worktree, check);
  if (worktree.isComplete) {
    requireCommitted(worktree);
    mergeIgnoredDocuments(worktree, { dryRun: false });
  }
  tidyUp(worktree);
  return commit;
}

/** The tracked files that landing would change. Throws for what stands in its way, short of a conflict or the check. */
export function previewLanding(worktree: StoryWorktree): string[] {
  const { claim, home } = worktree;
  if (worktree.isComplete) requireCommitted(worktree);
  const paths = home.list("diff", "--name-only", "--no-renames", `${worktree.baseTip()}...${worktree.tip()}`);
  const personal = relativePosix(claim.checkout, personalFile(requireProject(worktree.homeRoot)));
  if (paths.some((path) => path.toLowerCase() === personal.toLowerCase())) {
    throw new TroupeError(`Cannot land ${claim.key}: it has committed ${personal}, which holds your own commands`, {
      hint: `Take the file out of the branch ${claim.branch}.`,
    });
  }
  requireUntouched(worktree, paths);
  if (worktree.isComplete) mergeIgnoredDocuments(worktree, { dryRun: true });
  return paths;
}

/** The commit with which a story reached its base, if a kill came before it was tidied up. */
export function landedCommit(worktree: StoryWorktree): string | undefined {
  const { claim: { landing }, home } = worktree;
  return landing && home.holds(worktree.baseTip(), landing) && home.holds(landing, worktree.tip())
    ? landing
    : undefined;
}

async function mergeCheckAndForward(worktree: StoryWorktree, check: CheckOptions): Promise<string> {
  const { key, base } = worktree.claim;
  restoreWorktree(worktree);
  for (let attempt = 1; attempt <= MAX_ATTEMPTS; attempt++) {
    const [baseTip, tip] = [worktree.baseTip(), worktree.tip()];
    const paths = previewLanding(worktree);
    await giveWay();
    const landing = await worktree.whileDetached(async () => {
      const merged = mergeCommits(worktree, baseTip, tip);
      await giveWay();
      await requirePassingCheck(worktree, check);
      return merged;
    });
    // The user may have gone on working while the check ran.
    if (worktree.tip() !== tip) continue;
    requireUntouched(worktree, paths);
    mergeIgnoredDocuments(worktree, { dryRun: true });
    worktree.updateClaim({ landing });
    if (await fastForward(worktree, baseTip, landing)) return landing;
  }
  throw new TroupeError(`Cannot land ${key}: ${base} moved during each of ${MAX_ATTEMPTS} checks`, {
    hint: "Land it again when the branch is quiet.",
  });
}

async function requirePassingCheck(worktree: StoryWorktree, check: CheckOptions): Promise<void> {
  const failure = await runCheck(worktree, check);
  if (!failure) return;
  const { key, base, worktree: top } = worktree.claim;
  const reason = `Cannot land ${key}: merged with ${base}, its check ${failure.state}`;
  throw new TroupeError([reason, ...splitLines(failure.output).slice(-QUOTED_LINES)].join("\n").trimEnd(), {
    hint: `Run \`git merge ${base}\` in ${displayPath(top)}, mend it, and land it again. ` +
      `The whole output is in ${displayPath(worktree.log)}.`,
  });
}

function requireCommitted(worktree: StoryWorktree): void {
  worktree.requireOnBranch();
  const paths = worktree.git.uncommitted();
  if (!paths.length) return;
  const { key, worktree: top } = worktree.claim;
  throw new TroupeError(`Cannot land ${key}: its worktree has uncommitted changes to ${listPaths(paths)}`, {
    hint: `Commit them in ${displayPath(top)}, and land it again.`,
  });
}

/** Stories land one at a time, whichever process lands them. */
async function waitForTurn({ stateFolder }: StoryWorktree, signal: AbortSignal): Promise<Disposable> {
  while (!signal.aborted) {
    const lock = tryLockFile(join(stateFolder, "land.lock"));
    if (lock) return lock;
    await delay(LOCK_POLL_MS);
  }
  throw new InterruptedError();
}
