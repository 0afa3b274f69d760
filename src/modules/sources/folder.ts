import { join } from "node:path";
import { listFolder, readBytes } from "../../fs/read.ts";
import { readLink, requireStat } from "../../fs/stat.ts";
import type { ModuleFile } from "../module.ts";
import { type EntryKind, Tree } from "../tree.ts";

/** Left out of a module: an install and its output inside the module's folder, `config.yaml` and `sub-modules`. */
const NOT_STAGED = /^(?:_bmad|_bmad-output|config\.yaml)$|(?:^|\/)sub-modules$/;

/** A folder on disk. Nothing is read until it is asked for. */
export function folderTree(root: string): Tree {
  return new Tree({
    label: root,
    list: (folder) => listFolder(join(root, folder)).map((entry) => [entry.name, kindOf(entry)]),
    stat(path) {
      const { size, mode } = requireStat(join(root, path));
      return { size, executable: Deno.build.os !== "windows" && ((mode ?? 0) & 0o100) !== 0 };
    },
    read: (path) => readBytes(join(root, path)),
    linkTarget: (path) => readLink(join(root, path)),
  });
}

/** The contents of the module whose `module.yaml` is in `folder`. */
export function moduleContents(tree: Tree, folder: string): ModuleFile[] {
  return tree.files(folder, "", (path) => NOT_STAGED.test(path));
}

function kindOf({ isFile, isDirectory, isSymlink }: Deno.DirEntry): EntryKind {
  return isSymlink ? "link" : isDirectory ? "folder" : isFile ? "file" : "special";
}
