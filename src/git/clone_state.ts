// What Troupe keeps for all worktrees of a clone. It is in git's own folder, where no commit can put anything.

import { join } from "node:path";
import { allowOwn } from "../fs/boundary/boundary.ts";
import { readTextIfPresent } from "../fs/read.ts";
import { realPath } from "../fs/stat.ts";
import { writeAtomic } from "../fs/write.ts";
import { TroupeError } from "../system/errors.ts";
import { checkoutAround } from "./tracked.ts";
import { sharedGitFolder } from "./worktrees.ts";

/** The state folder of the clone that `folder` is in, which may not exist yet. Outside git there is none. */
export function cloneStateFolder(folder: string): string | undefined {
  const checkout = checkoutAround(realPath(folder));
  if (!checkout) return undefined;
  const state = join(realPath(sharedGitFolder(checkout)), "troupe");
  allowOwn(state);
  return state;
}

/** A JSON file of the state folder, if it is there. It must have this format. */
export function readStateFile<Content extends { format: number }>(
  path: string,
  format: Content["format"],
): Content | undefined {
  const text = readTextIfPresent(path)?.text;
  if (text === undefined) return undefined;
  try {
    const content = JSON.parse(text);
    if (content.format === format) return content;
  } catch {
    // Reported below, like a file of another format.
  }
  throw new TroupeError("Cannot read it: it is damaged, or from a newer Troupe", {
    file: path,
    hint: "Update Troupe, or delete the file. The work itself is in git's branches.",
  });
}

export function writeStateFile(path: string, content: { format: number }): void {
  writeAtomic(path, `${JSON.stringify(content, null, 2)}\n`);
}
