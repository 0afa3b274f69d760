// Finds the files that a `file:` fact names. permission.ts decides which of them may be read.

import { join, resolve } from "node:path";
import { expandFolders, expandRoot } from "../../config/locations.ts";
import { configFolders } from "../../config/project.ts";
import { TOOLS } from "../../config/tools.ts";
import { isGlob } from "../../formats/glob.ts";
import { entriesAt, type Node, nodeAt, stringAt, type TableNode } from "../../formats/tree.ts";
import { accessRefusal, isTrusted } from "../../fs/boundary/boundary.ts";
import { findFiles } from "../../fs/find.ts";
import { ancestors, asPrefix, isInside, relativePosix } from "../../fs/paths.ts";
import { SearchCache } from "../../fs/search_cache.ts";
import { isFile, realPath, stat } from "../../fs/stat.ts";
import { type FolderEntry, isFileEntry, walk } from "../../fs/walk.ts";
import { MARKDOWN_FILE } from "../../markdown/files.ts";
import type { FactScope } from "./permission.ts";

/** `outside` is the place, if it is one that may not be searched. */
type FactSearch = { files: string[]; outside?: string };

/** The folder that a pattern starts at, if it names one in braces, and the rest. */
const PATTERN_START =
  /^(?:(?:\{project-root\}\/(?=\{))?(\{(?:(?:project|skill)-root|output_folder|\w+_artifacts|project_knowledge)\})\/*)?(.*)/s;

/** The `persistent_facts` of a layer, or of merged ones. */
export function factsIn(layer: TableNode): Node[] {
  const lists = entriesAt(layer).map(([, table]) => nodeAt(table, ["persistent_facts"]));
  return lists.flatMap((list) => list?.kind === "array" ? list.items : []);
}

/** The path or glob of a `file:` fact. */
export function factPattern(fact: Node): string | undefined {
  const text = stringAt(fact);
  return text?.startsWith("file:") ? text.slice("file:".length).trim() || undefined : undefined;
}

/** The files that a pattern names. */
export function searchFact(pattern: string, scope: FactScope): FactSearch {
  const { project } = scope;
  // The root is kept out of the glob, since a folder's own name may hold wildcard characters.
  const [, start = "", rest] = PATTERN_START.exec(pattern.replaceAll("\\", "/")) ?? [];
  if (start !== "{skill-root}") {
    return searchFrom(resolve(project.root, expandRoot(expandFolders(start, project), project)), rest, scope);
  }
  const results = scope.skillFolders.map((folder) => searchFrom(folder, rest, scope));
  return results.find(({ outside }) => outside) ?? { files: results.flatMap(({ files }) => files) };
}

function searchFrom(base: string, rest: string, scope: FactScope): FactSearch {
  const { project, skillFolders, outputFolders } = scope;
  const target = resolve(base, rest);
  const root = [project.root, ...configFolders(project), ...skillFolders, ...outputFolders].find((folder) =>
    isInside(folder, target)
  );
  if (root) return { files: [...filesAt(root, target, scope), ...borrowedFiles(target, scope)] };
  const place = ancestors(target).find((path) => !isGlob(relativePosix(base, path))) ?? target;
  return isTrusted(realPath(place)) ? { files: filesAt(place, target, scope) } : { files: [], outside: place };
}

function filesAt(root: string, target: string, scope: FactScope): string[] {
  const { project } = scope;
  const glob = relativePosix(root, target);
  const name = /^\*\*\/([\w.-]+)$/.exec(glob)?.[1];
  if (name && root === project.root) return filesNamed(name, scope);

  const literal = isGlob(glob) ? statIfValidName(target) : stat(target);
  if (literal?.isFile) return [target];
  if (literal?.isDirectory) return findFiles(target).map((file) => join(target, file));
  return isGlob(glob) ? findFiles(root, glob).map((file) => join(root, file)) : [];
}

/** The files below `_bmad` that a worktree lacks and its main checkout has. */
function borrowedFiles(target: string, scope: FactScope): string[] {
  const { root, worktree } = scope.project;
  const own = join(root, "_bmad");
  if (!worktree || !isInside(own, target)) return [];
  const inMain = filesAt(worktree.main, join(worktree.main, relativePosix(own, target)), scope);
  return inMain.filter((file) => !stat(join(own, relativePosix(worktree.main, file))));
}

/** A glob may also be a real name, such as `[id].md`. It may as well be no name at all: Windows refuses `*` in one. */
function statIfValidName(path: string): Deno.FileInfo | undefined {
  try {
    return stat(path);
  } catch {
    return undefined;
  }
}

/** Every file of this name in the project and in its output folders. Each activation repeats this, so it is cached. */
function filesNamed(name: string, { project: { root }, outputFolders }: FactScope): string[] {
  const cache = new SearchCache(root, name);
  // Installed skills are skipped: their files are not about the project.
  const listings = new Map<string, FolderEntry[]>(TOOLS.map((tool) => [`${asPrefix(root)}${tool.skillsFolder}/`, []]));
  const list = (folder: string): FolderEntry[] => listings.getOrInsertComputed(folder, cache.list);

  const files = findFiles(root, `**/${name}`, list).map((file) => join(root, file));
  // Git may ignore an output folder, and it may be a link or lie outside the project.
  if (MARKDOWN_FILE.test(name)) {
    files.push(...outputFolders.flatMap((folder) => inOutputFolder(folder, name, root, list)));
  }
  try {
    cache.save();
  } catch {
    // A project that cannot be written to is searched in full each time.
  }
  return [...new Set(files)];
}

function inOutputFolder(folder: string, name: string, root: string, list: (folder: string) => FolderEntry[]): string[] {
  // Only the top is tried of a folder that holds the whole project, or that may not be listed. Its refusal is then shown.
  if (isInside(folder, root) || accessRefusal(folder)) return [join(folder, name)].filter(isFile);
  const entries = walk(folder, {
    list: (prefix) => list(asPrefix(folder) + prefix),
    skip: (entry) => entry.name.startsWith(".") || entry.name === "node_modules",
  });
  return [...entries].filter((entry) => entry.name === name && isFileEntry(folder, entry)).map(({ path }) =>
    join(folder, path)
  );
}
