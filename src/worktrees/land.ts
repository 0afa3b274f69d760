import { join } from "node:path";
import { requireProject } from "../config/project.ts";
import { splitLines } from "../formats/lines.ts";
import { firstFew } from "../formats/words.ts";
import { displayPath, relativePosix } from "../fs/paths.ts";
import { isFile } from "../fs/stat.ts";
import { CLAIM_FILE } from "../git/claims.ts";
import { TroupeError } from "../system/errors.ts";
import { fastForward, requireUntouched } from "./base_branch.ts";
import { type CheckOptions, runCheck } from "./check.ts";
import { commitCopiesNowTracked } from "./copied_files.ts";
import { lockLanding } from "./locks.ts";
import { mergeCommits, mergeIgnoredDocuments } from "./merge.ts";
import { placeOf } from "./messages.ts";
import { personalFile } from "./personal_settings.ts";
import { restoreWorktree, tidyUp } from "./start.ts";
import type { StoryWorktree } from "./story_worktree.ts";

/** How often a story is merged and checked, if its base branch moves each time. */
const MAX_ATTEMPTS = 5;
const QUOTED_LINES = 15;

/**
 * Merges a story with its base, checks the result, fast-forwards the base to it, and removes the story's worktree,
 * branch and claim. Returns the commit. A failure changes nothing, and after a kill a second call finishes the job.
 */
export async function landStory(worktree: StoryWorktree, check: CheckOptions): Promise<string> {
  using _turn = await lockLanding(worktree, check.signal);
  if (!isFile(join(worktree.claimFolder, CLAIM_FILE))) {
    throw new TroupeError(`Cannot land ${worktree.claim.key}: another command has just landed it`);
  }
  await worktree.recover();
  const commit = await landedCommit(worktree) ?? await mergeCheckAndForward(worktree, check);
  if (worktree.isComplete) {
    await requireCommitted(worktree);
    await mergeIgnoredDocuments(worktree, { dryRun: false });
  }
  await tidyUp(worktree);
  return commit;
}

/** The tracked files that landing would change. Throws for what stands in its way, short of a conflict or the check. */
export async function previewLanding(worktree: StoryWorktree): Promise<string[]> {
  if (worktree.isComplete) await requireCommitted(worktree);
  return await landingPaths(worktree);
}

async function landingPaths(worktree: StoryWorktree): Promise<string[]> {
  const { claim, home } = worktree;
  const paths = await home.list(
    "diff",
    "--name-only",
    "--no-renames",
    `${await worktree.baseTip()}...${await worktree.tip()}`,
  );
  const personal = relativePosix(claim.checkout, personalFile(requireProject(worktree.homeRoot)));
  if (paths.some((path) => path.toLowerCase() === personal.toLowerCase())) {
    throw new TroupeError(`Cannot land ${claim.key}: it has committed ${personal}, which holds your own commands`, {
      hint: `Take the file out of the branch ${claim.branch}.`,
    });
  }
  await requireUntouched(worktree, paths);
  if (worktree.isComplete) await mergeIgnoredDocuments(worktree, { dryRun: true });
  return paths;
}

/** The commit with which a story reached its base, if a kill came before it was tidied up. */
export async function landedCommit(worktree: StoryWorktree): Promise<string | undefined> {
  const { claim: { landing }, home } = worktree;
  if (!landing || !await home.holds(await worktree.baseTip(), landing)) return undefined;
  return await home.holds(landing, await worktree.tip()) ? landing : undefined;
}

async function mergeCheckAndForward(worktree: StoryWorktree, check: CheckOptions): Promise<string> {
  const { key, base } = worktree.claim;
  await restoreWorktree(worktree);
  for (let attempt = 1; attempt <= MAX_ATTEMPTS; attempt++) {
    await requireCommitted(worktree);
    await commitCopiesNowTracked(worktree);
    const [baseTip, tip] = [await worktree.baseTip(), await worktree.tip()];
    const paths = await landingPaths(worktree);
    const landing = await worktree.whileDetached(async () => {
      const merged = await mergeCommits(worktree, baseTip, tip, `Land story ${key}`);
      await requirePassingCheck(worktree, check);
      return merged;
    });
    // The user may have gone on working while the check ran.
    if (await worktree.tip() !== tip) continue;
    await requireUntouched(worktree, paths);
    await mergeIgnoredDocuments(worktree, { dryRun: true });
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
    hint: `Run \`git merge ${base}\` ${placeOf(top)}, mend it, and land it again. ` +
      `The whole output is in ${displayPath(worktree.log)}.`,
  });
}

async function requireCommitted(worktree: StoryWorktree): Promise<void> {
  worktree.requireOnBranch();
  const paths = await worktree.git.uncommitted();
  if (!paths.length) return;
  const { key, worktree: top } = worktree.claim;
  throw new TroupeError(`Cannot land ${key}: its worktree has uncommitted changes to ${firstFew(paths)}`, {
    hint: `Commit them ${placeOf(top)}, and land it again.`,
  });
}
