// The one recursive walk of a folder. It never enters a link, so it cannot loop or leave the folder.

import { join } from "node:path";
import { isAllowedOrNoted } from "./boundary/boundary.ts";
import { withoutLongPrefix } from "./paths.ts";
import { listFolder } from "./read.ts";
import { isFile } from "./stat.ts";

export type FolderEntry = Deno.DirEntry;

/** A file, folder or link that a walk has reached. */
export interface WalkEntry extends FolderEntry {
  /** From the folder that is walked, with forward slashes. */
  path: string;
}

export interface WalkOptions {
  /** Leaves out an entry, and all that is below it. */
  skip?: (entry: WalkEntry) => boolean;
  /** Whether to look inside a folder that was just yielded. Default: always. */
  enter?: (entry: WalkEntry) => boolean;
  /** Reads one folder, given by its path in the walk with a final slash; `""` is the top. Default: sorted by name. */
  list?: (prefix: string) => FolderEntry[];
}

/** Yields everything below `folder`, each folder before its contents. A missing folder is empty. */
export function* walk(folder: string, options: WalkOptions = {}): Generator<WalkEntry> {
  // After the long path prefix, Windows does not take a forward slash.
  const top = withoutLongPrefix(folder);
  const { skip, enter, list = (prefix: string) => listFolder(`${top}/${prefix}`) } = options;
  const pending: WalkEntry[] = [];
  const addContents = (prefix: string): void => {
    for (const { name, isFile, isDirectory, isSymlink } of list(prefix).toReversed()) {
      pending.push({ name, isFile, isDirectory, isSymlink, path: prefix + name });
    }
  };
  addContents("");
  for (let entry = pending.pop(); entry; entry = pending.pop()) {
    if (skip?.(entry)) continue;
    yield entry;
    if (entry.isDirectory && (enter?.(entry) ?? true)) addContents(`${entry.path}/`);
  }
}

/** Whether an entry of a walk of `folder` is a file, or a link to one that the boundary allows. */
export function isFileEntry(folder: string, entry: WalkEntry): boolean {
  if (!entry.isSymlink) return entry.isFile;
  const path = join(folder, entry.path);
  return isFile(path) && isAllowedOrNoted(path);
}

/** The files below `folder`, as relative paths in the order of the walk. */
export function listFiles(folder: string, skip?: WalkOptions["skip"]): string[] {
  return [...walk(folder, { skip })].filter((entry) => isFileEntry(folder, entry)).map(({ path }) => path);
}
