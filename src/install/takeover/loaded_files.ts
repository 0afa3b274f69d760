// Shared scripts and core files that would go with their module, although something that stays still loads them.

import { posix } from "node:path";
import { isConfigPath } from "../state/paths.ts";
import type { ProjectSnapshot } from "../state/snapshot.ts";
import { activeText, givesOrders, installedPathsIn } from "../calls/project_texts.ts";

/** A file that stays because another loads it. */
export interface LoadedFile {
  path: string;
  /** The skill's file, launcher, override or instructions from which it is reached. */
  loaded_by: string;
}

/** The file with which a workflow or skill starts. The rest of its folder belongs to it. */
const ENTRY_FILE = /\/(?:workflow[\w-]*\.(?:md|yaml)|SKILL\.md)$/;
/** In `_bmad/core/workflows/party-mode`. A shorter path names a whole kind of file, and loads none. */
const PARTS_OF_A_LOADED_FOLDER = 4;

/** The `going` files of `_bmad/` that the `staying` texts load, directly or through each other. */
export function findLoadedFiles(
  snapshot: ProjectSnapshot,
  going: readonly string[],
  staying: ReadonlyMap<string, string>,
): LoadedFile[] {
  const candidates = new Set(going.filter(isConfigPath));
  const loaded = new Map<string, string>();
  const visit = (path: string, text: string, origin: string): void => {
    for (const target of targetsOf(path, text)) {
      const isFolder = !posix.extname(target) && target.split("/").length >= PARTS_OF_A_LOADED_FOLDER;
      const found = isFolder ? [...candidates].filter((file) => file.startsWith(`${target}/`)) : [target];
      for (const file of found) if (candidates.delete(file)) loaded.set(file, origin);
    }
  };
  for (const [path, text] of staying) visit(path, text, path);
  // The loop also visits the files that it adds.
  for (const [path, origin] of loaded) {
    if (givesOrders(path)) visit(path, activeText(path, snapshot.content(path)), origin);
  }
  return [...loaded].map(([path, loaded_by]) => ({ path, loaded_by }));
}

function targetsOf(path: string, text: string): string[] {
  const named = installedPathsIn(text, path).map(({ target }) => target);
  if (!isConfigPath(path)) return named;
  const folder = posix.dirname(path);
  const relative = text.match(/(?<![\w./}-])[\w./-]+\.[a-z]{2,4}\b/g) ?? [];
  const imported = [...text.matchAll(/^[ \t]*(?:from|import) +(\w+)/gm)].map(([, name]) => `${name}.py`);
  const nearby = [...relative, ...imported].map((name) => posix.join(folder, name));
  return ENTRY_FILE.test(path) ? [...named, ...nearby, folder] : [...named, ...nearby];
}
