// The branch that stories start from and land on.

import { join } from "node:path";
import { type Project, requireProject } from "../config/project.ts";
import { splitLines } from "../formats/lines.ts";
import { firstFew } from "../formats/words.ts";
import { isInside, relativePosix } from "../fs/paths.ts";
import { realPath } from "../fs/stat.ts";
import { Checkout } from "../git/checkout.ts";
import { readClaims } from "../git/claims.ts";
import { cloneStateFolder } from "../git/clone_state.ts";
import { Repository } from "../git/repository.ts";
import { checkoutAround } from "../git/tracked.ts";
import { openSprint } from "../sprint/mod.ts";
import { TroupeError } from "../system/errors.ts";
import { lockClaims } from "./locks.ts";
import type { StoryWorktree } from "./story_worktree.ts";

export interface Base {
  project: Project;
  /** The top of the project's checkout. */
  top: string;
  stateFolder: string;
  /** The branch that is checked out there. */
  branch: string;
  /** The board, as git names it. */
  board: string;
}

/** The project with its links resolved. From a story's worktree, it is the one that the story was started from. */
export function homeProject(project: Project): Project {
  const root = realPath(project.root);
  const claim = readClaims(root).values().find(({ worktree }) => worktree === checkoutAround(root));
  return requireProject(claim ? join(claim.checkout, claim.project) : root);
}

/** Where the stories of a home project start from. Throws if its checkout cannot have worktrees for them. */
export async function findBase(project: Project): Promise<Base> {
  const [top, stateFolder] = [checkoutAround(project.root), cloneStateFolder(project.root)];
  const refuse = (state: string, hint: string): TroupeError =>
    new TroupeError(`Cannot give a story a worktree: ${state}`, { hint });
  if (!top || !stateFolder) throw refuse("the project is not in a git repository", "Run `git init`, and commit.");
  const branch = Repository.at(top).branch();
  if (!branch) throw refuse("no branch is checked out", "Switch to the branch that stories are to land on.");
  if (!await new Checkout(top).tipOf(branch)) throw refuse(`${branch} has no commit yet`, "Commit the project first.");
  const { statusFile } = openSprint({ projectRoot: project.root });
  if (!isInside(top, statusFile)) {
    throw refuse("the board is outside the repository", "Keep it in the repository. Git may ignore it there.");
  }
  return { project, top, stateFolder, branch, board: relativePosix(top, statusFile) };
}

/** Whether git tracks the board and it has been changed since. No story can then land, as each changes the board. */
export async function hasUncommittedBoard({ top, board }: Base): Promise<boolean> {
  const changed = await new Checkout(top).list("diff", "--name-only", "--diff-filter=M", "HEAD", "--", board);
  return changed.length > 0;
}

/** Throws if landing these paths would touch uncommitted work where the base branch is checked out. */
export async function requireUntouched(worktree: StoryWorktree, paths: readonly string[]): Promise<void> {
  const checkout = await checkoutOfBase(worktree);
  const landing = new Set(paths);
  const touched = (await checkout?.uncommitted() ?? []).filter((path) => landing.has(path));
  if (!touched.length) return;
  const { key, base } = worktree.claim;
  throw new TroupeError(`Cannot land ${key}: ${base} has uncommitted changes to ${firstFew(touched)}`, {
    hint: "Commit them or move them away, and land it again.",
  });
}

/** Moves the base branch forward from one commit to another. Returns false if it is no longer at the first. */
export async function fastForward(worktree: StoryWorktree, from: string, to: string): Promise<boolean> {
  const { key, base } = worktree.claim;
  // A story that starts now would take the files that are arriving for untracked ones, and copy them.
  using _lock = await lockClaims(worktree);
  if (await worktree.baseTip() !== from) return false;
  const checkout = await checkoutOfBase(worktree);
  const plainMerge = ["-c", `branch.${base}.mergeOptions=`, "merge", "--ff-only", "--no-overwrite-ignore"];
  // Unlike `update-ref`, a fetch refuses a branch that is being rebased.
  const { code, stderr } = checkout
    ? await checkout.attemptWhole(...plainMerge, "--quiet", to)
    : await worktree.home.attemptWhole("fetch", "--quiet", "--no-tags", ".", `${to}:refs/heads/${base}`);
  if (code === 0) return true;
  if (await worktree.baseTip() !== from) return false;
  throw new TroupeError(`Cannot land ${key}: git does not fast-forward ${base}: ${stderr.replace(/\s+/g, " ")}`, {
    hint: "See to that, and land it again.",
  });
}

async function checkoutOfBase({ home, claim }: StoryWorktree): Promise<Checkout | undefined> {
  if (home.branch() === claim.base) return home;
  const entries = (await home.run("worktree", "list", "--porcelain")).split("\n\n").map(splitLines);
  const entry = entries.find((lines) => lines.includes(`branch refs/heads/${claim.base}`));
  return entry && new Checkout(entry[0].replace(/^worktree /, ""));
}
