import { globToRegExp, isGlob } from "../formats/glob.ts";
import { compareText } from "../formats/words.ts";
import { isLinkedWorktree } from "../git/worktrees.ts";
import { isAllowedOrNoted } from "./boundary/boundary.ts";
import { BoundaryError } from "./boundary/rules.ts";
import { IgnoreRules } from "./ignore.ts";
import { asPrefix } from "./paths.ts";
import { readEntries } from "./read.ts";
import { type FolderEntry, isFileEntry, walk, type WalkEntry } from "./walk.ts";

const NEVER_SEARCHED = new Set([".git", "node_modules"]);

type ReadFolder = (folder: string) => FolderEntry[];

/**
 * The files below `root` that match a glob, as sorted relative paths. A wildcard skips `.git`, `node_modules`,
 * what git ignores, other worktrees, links to folders and folders that cannot be read. A folder that the glob names
 * without a wildcard is entered.
 * `readFolder` gets an absolute path with forward slashes and a final one.
 */
export function findFiles(root: string, glob = "**", readFolder: ReadFolder = readableEntries): string[] {
  return findEntries(root, glob, readFolder).filter((entry) => isFileEntry(root, entry)).map(({ path }) => path);
}

/** Like {@linkcode findFiles}, with every link that matches, wherever it leads. */
export function findEntries(root: string, glob = "**", readFolder: ReadFolder = readableEntries): WalkEntry[] {
  const parts = glob.split("/");
  const namedFolders = parts.slice(0, Math.max(0, parts.findIndex(isGlob)));
  const named = namedFolders.map((name) => `${name}/`).join("");
  const maxDepth = glob.includes("**") ? Infinity : parts.length - namedFolders.length;
  const fileName = parts[parts.length - 1];
  const anyName = isGlob(fileName);

  let start = asPrefix(root);
  let startRules = IgnoreRules.above(root);
  for (const name of namedFolders) {
    startRules = startRules.entering(start);
    start += `${name}/`;
  }

  const rulesByFolder = new Map<string, IgnoreRules>();
  const list = (prefix: string): FolderEntry[] => {
    const entries = readFolder(start + prefix);
    if (prefix && entries.some(({ name }) => name === ".git") && isLinkedWorktree(start + prefix)) return [];
    const inherited = rulesByFolder.get(prefix) ?? startRules;
    const rules = entries.some(({ name }) => name === ".gitignore") ? inherited.entering(start + prefix) : inherited;
    return entries.filter(({ name, isDirectory }) => {
      const isCandidate = isDirectory ? !NEVER_SEARCHED.has(name) : name !== ".git" && (anyName || name === fileName);
      if (!isCandidate || rules.ignores(start + prefix + name, isDirectory)) return false;
      if (isDirectory) rulesByFolder.set(`${prefix}${name}/`, rules);
      return true;
    });
  };

  const pattern = globToRegExp(glob);
  return [...walk(start, { list, enter: ({ path }) => path.split("/").length < maxDepth })]
    .filter((entry) => !entry.isDirectory && pattern.test(named + entry.path))
    .map((entry) => ({ ...entry, path: named + entry.path }))
    .sort((a, b) => compareText(a.path, b.path));
}

/** A folder's entries in no order; none when it cannot be read. */
export function readableEntries(folder: string): FolderEntry[] {
  try {
    return readEntries(folder);
  } catch (error) {
    if (error instanceof BoundaryError) isAllowedOrNoted(folder);
    return [];
  }
}
