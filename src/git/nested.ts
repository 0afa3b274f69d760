// Finds the repositories that lie below a folder and are not its submodules.

import { basename, join } from "node:path";
import { readableEntries } from "../fs/find.ts";
import { linkStat } from "../fs/stat.ts";
import { walk } from "../fs/walk.ts";
import { TroupeError } from "../system/errors.ts";
import { listGitFiles } from "./diff.ts";
import { Repository } from "./repository.ts";
import { isLinkedWorktree, sharedGitFolder } from "./worktrees.ts";

export interface NestedRepository {
  /** From the folder that was searched, with forward slashes. */
  path: string;
  repository: Repository;
}

export interface NestedRepositories {
  found: NestedRepository[];
  /** A sentence for each one that cannot be used. */
  skipped: string[];
}

/** How deep a folder that git does not list is searched. */
const SEARCH_DEPTH = 3;
/** Hidden folders, and those where build tools keep their own clones. */
const NOT_SEARCHED = /^(?:\..*|node_modules|venv|target|_?build|_?deps|dist|Pods)$/;

/** The repositories below `top`, at any depth of nesting. `outer` is the one at `top`, if there is one. */
export function findNested(top: string, outer: Repository | undefined): NestedRepositories {
  const result: NestedRepositories = { found: [], skipped: [] };
  const search = (prefix: string, parent: Repository | undefined): void => {
    for (const name of parent ? untrackedCheckouts(parent) : checkoutsIn(top)) {
      const path = prefix + name;
      const folder = join(top, path);
      if (parent && isLinkedWorktree(folder) && sharedGitFolder(folder) === sharedGitFolder(parent.top)) {
        result.skipped.push(`${path} is left out: it is another worktree of this repository`);
        continue;
      }
      const repository = openNested(folder);
      if (typeof repository === "string") {
        result.skipped.push(`${path} is left out: ${repository}`);
        continue;
      }
      result.found.push({ path, repository });
      search(`${path}/`, repository);
    }
  };
  search("", outer);
  return result;
}

/** The repository whose top is `folder`, or the reason why there is none. */
export function openNested(folder: string): Repository | string {
  if (!linkStat(folder)?.isDirectory || !isCheckout(folder)) return "it is not checked out";
  try {
    const repository = Repository.at(folder);
    return basename(repository.top) === basename(folder) ? repository : "its .git is damaged";
  } catch (error) {
    if (error instanceof TroupeError) return error.reason;
    throw error;
  }
}

/** Teams often tell the outer repository to ignore the inner ones, so ignored folders are searched too. */
function untrackedCheckouts(repository: Repository): string[] {
  const folders = (...flags: string[]): string[] =>
    listGitFiles(repository, "--others", "--exclude-standard", ...flags)
      .filter((path) => path.endsWith("/")).map((path) => path.slice(0, -1));
  const ignored = folders("--ignored", "--directory").filter((path) => !NOT_SEARCHED.test(basename(path)));
  const inIgnored = ignored.flatMap((path) => {
    const folder = join(repository.top, path);
    return isCheckout(folder) ? [path] : checkoutsIn(folder).map((name) => `${path}/${name}`);
  });
  return [...new Set([...folders(), ...inIgnored])].sort();
}

function checkoutsIn(folder: string): string[] {
  const entries = walk(folder, {
    list: (prefix) => readableEntries(join(folder, prefix)),
    skip: ({ name, isDirectory }) => !isDirectory || NOT_SEARCHED.test(name),
    enter: ({ path }) => path.split("/").length < SEARCH_DEPTH && !isCheckout(join(folder, path)),
  });
  return [...entries].map(({ path }) => path).filter((path) => isCheckout(join(folder, path))).sort();
}

function isCheckout(folder: string): boolean {
  try {
    return linkStat(join(folder, ".git")) !== undefined;
  } catch {
    // A folder that may not be entered, such as a database's.
    return false;
  }
}
