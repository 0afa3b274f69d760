import { basename, dirname, join } from "node:path";
import { withFolderLock } from "../fs/flock.ts";
import { linkAtCache } from "../fs/links.ts";
import { readText } from "../fs/read.ts";
import { ifPresent, isFolder, linkStat, stat } from "../fs/stat.ts";
import { listFiles } from "../fs/walk.ts";
import { createFile, makeFolder, remove, rename } from "../fs/write.ts";
import { asTroupeError, TroupeError } from "../system/errors.ts";

/**
 * Makes `folder` hold exactly these files, whole or not at all. Its path never changes, so an agent that is halfway
 * through a skill can still read its next step after a second render.
 */
export function writeRenderFolder(folder: string, files: ReadonlyMap<string, string>): void {
  if (hasExactly(folder, files)) return;
  const parent = dirname(folder);
  try {
    clearForFolder(folder);
    withFolderLock(parent, () => {
      if (!hasExactly(folder, files)) replaceFolder(folder, files);
    });
  } catch (cause) {
    if (cause instanceof TroupeError) throw cause;
    // The path that failed is a temporary one, which the user would look for in vain.
    const { reason, hint } = asTroupeError(cause);
    throw new TroupeError(reason.replace(/^Cannot \w+ it/, "Cannot render into it"), { file: parent, hint, cause });
  }
}

/** Makes git ignore all that is in a folder. */
export function hideFromGit(folder: string): void {
  const ignore = join(folder, ".gitignore");
  if (!stat(ignore)) createFile(ignore, "*\n");
}

/** Removes a file that stands where the folder of all renders belongs. */
function clearForFolder(folder: string): void {
  const parent = dirname(folder);
  const found = linkStat(parent);
  if (linkAtCache(folder) === parent && isFolder(parent)) {
    // Following it would let a cloned project choose which folder gets replaced.
    throw new TroupeError("Cannot render into it: it is a link", { file: parent, hint: "Remove the link." });
  }
  if (found && !found.isDirectory) remove(parent);
}

function replaceFolder(folder: string, files: ReadonlyMap<string, string>): void {
  hideFromGit(dirname(folder));
  const [fresh, old] = ["new", "old"].map((role) => vacantPath(join(dirname(folder), `.${basename(folder)}.${role}`)));
  try {
    makeFolder(fresh);
    for (const [path, text] of files) {
      if (path.includes("/")) makeFolder(dirname(join(fresh, path)));
      createFile(join(fresh, path), text);
    }
    ifPresent(() => rename(folder, old));
    rename(fresh, folder);
  } finally {
    for (const leftover of [fresh, old]) tryRemove(leftover);
  }
}

/** Clears `path`, or picks another name if what is there cannot be removed, such as a render made by root. */
function vacantPath(path: string): string {
  while (!tryRemove(path) && stat(path)) path += "_";
  return path;
}

function tryRemove(path: string): boolean {
  try {
    remove(path);
    return true;
  } catch {
    return false;
  }
}

function hasExactly(folder: string, files: ReadonlyMap<string, string>): boolean {
  try {
    const present = listFiles(folder);
    return present.length === files.size &&
      present.every((path) => readText(join(folder, path)).text === files.get(path));
  } catch {
    // It is damaged, or another render is at work. The caller looks again under the lock.
    return false;
  }
}
