// Claiming a story, and making and removing its branch and worktree.

import { basename, dirname, join } from "node:path";
import type { Project } from "../config/project.ts";
import { slugify } from "../formats/words.ts";
import { displayPath, isInside, leaveFolder, relativePosix } from "../fs/paths.ts";
import { listFolder } from "../fs/read.ts";
import { linkStat, realPath } from "../fs/stat.ts";
import { createFile, makeFolder, remove } from "../fs/write.ts";
import { type Claim, CLAIM_FILE, CLAIM_FORMAT, readClaims } from "../git/claims.ts";
import { cloneStateFolder, readStateFile } from "../git/clone_state.ts";
import { sharedGitFolder } from "../git/worktrees.ts";
import { isFinished, openSprint, type StoryEntry } from "../sprint/mod.ts";
import { TroupeError } from "../system/errors.ts";
import type { Base } from "./base_branch.ts";
import { copyMissingFiles } from "./copied_files.ts";
import { lockClaims } from "./locks.ts";
import { StoryWorktree } from "./story_worktree.ts";

/** In the checkout, so that a tool which trusts the project trusts the worktrees too. */
const WORKTREES = ".troupe-worktrees";

/** The claim that starting a story would make. Throws if it cannot be started. */
export function planClaim(base: Base, { row, onBoard }: StoryEntry, by: Claim["by"]): Claim {
  const { key, state } = row;
  if (!onBoard) {
    throw new TroupeError(`Cannot start ${key}: the board has no row for it`, { hint: "Run `troupe sprint plan`." });
  }
  if (isFinished(state)) {
    throw new TroupeError(`Cannot start ${key}: it is ${state}`, {
      hint: "Reopen it with `troupe sprint set STORY backlog --force`.",
    });
  }
  if (linkStat(join(base.top, WORKTREES))?.isSymlink) {
    throw new TroupeError("Cannot make worktrees in it: it is a link", {
      file: join(base.top, WORKTREES),
      hint: "Remove the link.",
    });
  }
  const project = relativePosix(base.top, base.project.root);
  const name = [slugify(project, 30), slugify(key)].filter(Boolean).join("-");
  const places = { checkout: base.top, worktree: join(base.top, WORKTREES, name), project };
  return { format: CLAIM_FORMAT, key, name, by, branch: `story/${name}`, base: base.branch, ...places, ready: false };
}

/** Claims a story, and makes its branch and its worktree. */
export async function startWorktree(
  base: Base,
  story: StoryEntry,
  by: Claim["by"],
  signal?: AbortSignal,
): Promise<StoryWorktree> {
  const worktree = new StoryWorktree(base.stateFolder, planClaim(base, story, by));
  const { claim, home } = worktree;
  using _lock = await lockClaims(worktree, signal);
  if (await home.tipOf(claim.branch)) {
    const earlier = readClaims(base.project.root).get(claim.key);
    if (earlier) throw alreadyClaimed(earlier);
    throw new TroupeError(`Cannot start ${claim.key}: there is a branch ${claim.branch} already`, {
      hint: "Rename that branch, or delete it.",
    });
  }
  requireFreeFolder(claim);
  remove(worktree.claimFolder);
  // The claim comes first, so that a kill leaves no branch without one.
  worktree.updateClaim();
  await home.run("branch", "--no-track", claim.branch, `refs/heads/${claim.base}`);
  try {
    await makeWorktree(worktree);
  } catch (error) {
    await removeWorktreeAndClaim(worktree);
    throw error;
  }
  return worktree;
}

/** The worktree of a story that is claimed. It may be incomplete. */
export function claimedWorktree({ root }: Project, key: string): StoryWorktree | undefined {
  const [claim, stateFolder] = [readClaims(root).get(key), cloneStateFolder(root)];
  if (!claim || !stateFolder) return undefined;
  if (isInside(realPath(sharedGitFolder(claim.checkout)), stateFolder)) return new StoryWorktree(stateFolder, claim);
  throw new TroupeError(`Cannot use the worktree of ${key}: it was started from ${claim.checkout}, which has moved`, {
    hint: `Move it back, or merge the branch ${claim.branch} with git and delete it.`,
  });
}

/** Makes a claimed story's worktree from its branch, if it was removed or never completed. */
export async function restoreWorktree(worktree: StoryWorktree, signal?: AbortSignal): Promise<void> {
  if (worktree.isComplete) return;
  using _lock = await lockClaims(worktree, signal);
  // The process that held the lock may have been making this very worktree.
  const latest = readStateFile<Claim>(join(worktree.claimFolder, CLAIM_FILE), CLAIM_FORMAT);
  if (latest?.ready && !worktree.claim.ready) throw alreadyClaimed(latest);
  if (worktree.claim.ready) requireFreeFolder(worktree.claim);
  await removeWorktree(worktree);
  await makeWorktree(worktree);
}

export function alreadyClaimed({ key, by, branch, worktree }: Claim): TroupeError {
  const holder = by === "run" ? "claimed by `troupe run`" : "claimed";
  return new TroupeError(`Cannot start ${key}: it is ${holder}, with the worktree ${displayPath(worktree)}`, {
    hint: `Work there. To give the story up, remove that worktree and delete the branch ${branch}.`,
  });
}

/** Removes all that was made for a story. Its work must have landed. */
export async function tidyUp(worktree: StoryWorktree): Promise<void> {
  using _lock = await lockClaims(worktree);
  await removeWorktreeAndClaim(worktree);
}

async function removeWorktreeAndClaim(worktree: StoryWorktree): Promise<void> {
  const { claim, home } = worktree;
  await removeWorktree(worktree);
  const parent = dirname(claim.worktree);
  if (listFolder(parent).every(({ name }) => name === ".gitignore")) remove(parent);
  await home.run("update-ref", "-d", `refs/heads/${claim.branch}`);
  remove(worktree.claimFolder);
}

async function makeWorktree(worktree: StoryWorktree): Promise<void> {
  const { claim, home } = worktree;
  const ignore = join(dirname(claim.worktree), ".gitignore");
  makeFolder(dirname(ignore));
  if (!linkStat(ignore)) createFile(ignore, "/*\n");
  await home.run("worktree", "add", "--quiet", claim.worktree, claim.branch);
  await copyMissingFiles(worktree);
  const { statusFile } = openSprint({ projectRoot: worktree.root });
  if (!isInside(claim.worktree, statusFile)) {
    throw new TroupeError(`Cannot give ${claim.key} a board of its own: ${basename(statusFile)} has a fixed place`, {
      hint: "Configure the board's folder with a path that starts at {project-root}.",
    });
  }
  worktree.updateClaim({ ready: true });
}

async function removeWorktree(worktree: StoryWorktree): Promise<void> {
  const { claim, home } = worktree;
  worktree.updateClaim({ ready: false, detached: undefined });
  leaveFolder(claim.worktree, worktree.homeRoot);
  remove(claim.worktree);
  // Git may know nothing of the worktree, or have it locked since it was killed while making it.
  if ((await home.attempt("worktree", "remove", claim.worktree)).code !== 0) {
    await home.attempt("worktree", "unlock", claim.worktree);
    await home.attempt("worktree", "remove", claim.worktree);
  }
  if (claim.configSection) await home.attempt("config", "--local", "--remove-section", claim.configSection);
}

function requireFreeFolder({ key, worktree }: Claim): void {
  if (!listFolder(worktree).length) return;
  throw new TroupeError(`Cannot make the worktree of ${key} in it: it holds other files`, {
    file: worktree,
    hint: "Move the folder away.",
  });
}
