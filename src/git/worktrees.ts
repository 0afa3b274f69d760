// How linked worktrees belong together, read from git's own files so that finding a project needs no git.

import { basename, dirname, join, resolve } from "node:path";
import { listGitFolder, readGitFile } from "../fs/boundary/git_files.ts";
import { isInside } from "../fs/paths.ts";
import { realPath } from "../fs/stat.ts";

/** Whether `checkout` was made by `git worktree add`. */
export function isLinkedWorktree(checkout: string): boolean {
  return sharedGitFolder(checkout) !== ownGitFolder(checkout);
}

/** The git folder that all worktrees of a checkout's repository share. */
export function sharedGitFolder(checkout: string): string {
  const own = ownGitFolder(checkout);
  return resolve(own, readGitFile(join(own, "commondir")).trim());
}

/**
 * The folders that may be a linked worktree's main checkout, likeliest first. A bare repository has none, so the folder
 * that holds both it and the worktree stands in, and then the worktree of its default branch.
 */
export function mainCheckoutsOf(worktree: string): string[] {
  const shared = sharedGitFolder(worktree);
  const parent = dirname(shared);
  const ownsParent = basename(shared) === ".git" || ownGitFolder(parent) === shared;
  const checkouts = ownsParent || isInside(parent, realPath(worktree)) ? [parent] : [];
  const head = readGitFile(join(shared, "HEAD"));
  for (const name of listGitFolder(join(shared, "worktrees"))) {
    const folder = join(shared, "worktrees", name);
    if (!head.startsWith("ref:") || readGitFile(join(folder, "HEAD")) !== head) continue;
    checkouts.push(dirname(resolve(folder, readGitFile(join(folder, "gitdir")).trim())));
  }
  return checkouts.filter((checkout) => realPath(checkout) !== realPath(worktree));
}

/** The git folder of this checkout alone, with its index and its HEAD. */
export function ownGitFolder(checkout: string): string {
  const named = /^gitdir: *(.+?)\s*$/m.exec(readGitFile(join(checkout, ".git")))?.[1];
  return resolve(checkout, named ?? ".git");
}
