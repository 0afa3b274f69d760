// Git's own files, which are past the boundary. What they hold steers Troupe, and is never shown or copied.

import { decodeText } from "../../formats/encoding.ts";
import { LIMITS } from "../../system/limits.ts";
import { ifPresent, linkStat, stat } from "../stat.ts";

/**
 * The text of a file such as `.git/commondir` or a `.gitignore` above the project. As in git, one that cannot be read
 * is empty, and so is a link in the working tree.
 */
export function readGitFile(path: string, inWorkingTree = false): string {
  try {
    const info = inWorkingTree ? linkStat(path) : stat(path);
    return info?.isFile && info.size <= LIMITS.textFileBytes ? decodeText(Deno.readFileSync(path)).text : "";
  } catch {
    return "";
  }
}

/** The names in a folder such as `.git/worktrees`; none when it cannot be read. */
export function listGitFolder(path: string): string[] {
  try {
    return [...Deno.readDirSync(path)].map(({ name }) => name).sort();
  } catch {
    return [];
  }
}

/** Copies git's index with its time, by which git tells an edit made in the same instant. No index, no copy. */
export function copyGitIndex(index: string, copy: string): void {
  const written = stat(index)?.mtime;
  if (!written) return;
  Deno.writeFileSync(copy, Deno.readFileSync(index), { createNew: true });
  Deno.utimeSync(copy, written, written);
}

/** Removes the lock that a killed git has left on one of its files, such as an index. No git may be at work on it. */
export function removeGitLock(path: string): void {
  ifPresent(() => Deno.removeSync(`${path}.lock`));
}
