import { join } from "node:path";
import { findEntries } from "../fs/find.ts";
import { relativePosix, toPosix } from "../fs/paths.ts";
import { readBytes } from "../fs/read.ts";
import { linkStat, readLink } from "../fs/stat.ts";
import { MAX_DIFFED_BYTES } from "../git/diff.ts";
import { patchAdding, patchAddingBinary, patchAddingLink } from "../git/patch.ts";
import { TroupeError } from "../system/errors.ts";
import { LIMITS } from "../system/limits.ts";

/** A diff that adds these files and folders as they stand. As in git, a link is its target's name. */
export function wholeFilesPatch(top: string, paths: readonly string[]): string {
  return paths.flatMap((path) => {
    const target = join(top, path);
    if (!linkStat(target)?.isDirectory) return asAdded(top, target, true);
    return findEntries(target).map((entry) => asAdded(top, join(target, entry.path), false));
  }).join("");
}

function asAdded(top: string, file: string, isNamed: boolean): string {
  const path = relativePosix(top, file);
  const info = linkStat(file);
  if (info?.isSymlink) return patchAddingLink(path, toPosix(readLink(file)));
  if (info && !isNamed && (!info.isFile || info.size > MAX_DIFFED_BYTES)) return patchAddingBinary(path);
  if (info?.isFile && info.size <= LIMITS.textFileBytes) return patchAdding(path, readBytes(file));
  const state = info ? "it is not a text file of at most 32 MiB" : "there is no such file";
  throw new TroupeError(`Cannot review it: ${state}`, { file, hint: "Name the files to review." });
}
