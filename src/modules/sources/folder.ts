import { join } from "node:path";
import { listFolder } from "../../fs/read.ts";
import type { ModuleFile } from "../module.ts";
import { type EntryKind, Tree } from "../tree.ts";

/** An earlier install or its output, where a project is its own module, and what the installer never stages. */
const NOT_STAGED = /^(?:_bmad|_bmad-output|config\.yaml)$|(?:^|\/)sub-modules$/;

/** A folder on disk. Nothing is read until it is asked for. */
export function folderTree(root: string): Tree {
  return new Tree({
    list: (folder) => new Map(listFolder(join(root, folder)).map((entry) => [entry.name, kindOf(entry)])),
    stat(path) {
      const { size, mode } = Deno.statSync(join(root, path));
      return { size, executable: Deno.build.os !== "windows" && ((mode ?? 0) & 0o100) !== 0 };
    },
    read: (path) => Deno.readFileSync(join(root, path)),
    linkTarget: (path) => Deno.readLinkSync(join(root, path)),
    describe: (path) => join(root, path),
  });
}

/** The contents of the module whose `module.yaml` is in `folder`. */
export function moduleContents(tree: Tree, folder: string): ModuleFile[] {
  return tree.files(folder, "", (path) => NOT_STAGED.test(path));
}

function kindOf({ isFile, isDirectory, isSymlink }: Deno.DirEntry): EntryKind {
  return isSymlink ? "link" : isDirectory ? "folder" : isFile ? "file" : "special";
}
