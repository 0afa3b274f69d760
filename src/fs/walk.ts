import { globToRegExp, isGlob } from "../formats/glob.ts";
import { compareText } from "../formats/words.ts";
import { IgnoreRules } from "./ignore.ts";
import { toPosix } from "./paths.ts";
import { isFile } from "./read.ts";

export type FolderEntry = Pick<Deno.DirEntry, "name" | "isDirectory" | "isSymlink">;

const NEVER_SEARCHED = new Set([".git", "node_modules"]);

/**
 * The files below `root` that match a glob, as sorted relative paths. A wildcard passes over `.git`, `node_modules`,
 * what git ignores, links to folders and folders that cannot be read; a folder that the glob names outright is entered.
 */
export function findFiles(
  root: string,
  glob = "**",
  list: (folder: string) => FolderEntry[] = readableEntries,
): string[] {
  const parts = glob.split("/");
  const fixed = parts.slice(0, Math.max(0, parts.findIndex(isGlob)));
  const deepest = glob.includes("**") ? Infinity : parts.length;
  const wanted = globToRegExp(glob);
  const last = parts.at(-1)!;
  const onlyName = isGlob(last) ? undefined : last;
  const base = toPosix(root).replace(/\/?$/, "/");
  const found: string[] = [];

  const visit = (prefix: string, depth: number, inherited: IgnoreRules): void => {
    const entries = list(base + prefix);
    const rules = entries.some(({ name }) => name === ".gitignore") ? inherited.entering(base + prefix) : inherited;
    for (const { name, isDirectory, isSymlink } of entries) {
      if (isDirectory) {
        const enter = depth < deepest && !NEVER_SEARCHED.has(name) && !rules.ignores(base + prefix + name, true);
        if (enter) visit(`${prefix}${name}/`, depth + 1, rules);
      } else if (onlyName === undefined ? name !== ".git" : name === onlyName) {
        const path = prefix + name;
        if (wanted.test(path) && !rules.ignores(base + path, false) && (!isSymlink || isFile(base + path))) {
          found.push(path);
        }
      }
    }
  };

  const start = fixed.map((name) => `${name}/`).join("");
  const foldersOnTheWay = fixed.map((_, depth) => base + fixed.slice(0, depth).join("/"));
  visit(
    start,
    fixed.length + 1,
    foldersOnTheWay.reduce((rules, folder) => rules.entering(folder), IgnoreRules.above(root)),
  );
  return found.sort(compareText);
}

export function readableEntries(folder: string): FolderEntry[] {
  try {
    return [...Deno.readDirSync(folder)];
  } catch {
    return [];
  }
}
