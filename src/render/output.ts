import { basename, dirname, join } from "node:path";
import { TroupeError } from "../system/errors.ts";
import { withFolderLock } from "../system/lock.ts";
import { ifPresent, isFolder, listFiles, stat } from "../system/read.ts";
import { remove, rename } from "../system/write.ts";

/**
 * Makes `folder` hold exactly these files, whole or not at all. Its path never changes, so an agent that is halfway
 * through a skill can still read its next step after a second render.
 */
export function publish(folder: string, files: ReadonlyMap<string, string>): void {
  if (holds(folder, files)) return;
  const parent = dirname(folder);
  const found = ifPresent(() => Deno.lstatSync(parent));
  if (found?.isSymlink && isFolder(parent)) {
    // Following it would let a cloned project choose which folder gets replaced.
    throw new TroupeError("Cannot render into it: it is a link", { file: parent, hint: "Remove the link." });
  }
  if (found && !found.isDirectory) remove(parent);

  withFolderLock(parent, () => {
    if (holds(folder, files)) return;
    const ignore = join(parent, ".gitignore");
    if (!stat(ignore)) Deno.writeTextFileSync(ignore, "*\n");
    const [fresh, old] = ["new", "old"].map((role) => join(parent, `.${basename(folder)}.${role}`));
    try {
      for (const leftover of [fresh, old]) remove(leftover);
      Deno.mkdirSync(fresh);
      for (const [path, text] of files) {
        if (path.includes("/")) Deno.mkdirSync(dirname(join(fresh, path)), { recursive: true });
        Deno.writeTextFileSync(join(fresh, path), text);
      }
      ifPresent(() => rename(folder, old));
      rename(fresh, folder);
    } finally {
      for (const leftover of [fresh, old]) remove(leftover);
    }
  });
}

function holds(folder: string, files: ReadonlyMap<string, string>): boolean {
  try {
    const present = listFiles(folder);
    return present.length === files.size &&
      present.every((path) => Deno.readTextFileSync(join(folder, path)) === files.get(path));
  } catch {
    // Damage, or another render at work: the locked path settles either.
    return false;
  }
}
