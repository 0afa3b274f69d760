import { join, resolve } from "node:path";
import { type Project, projectPath } from "../config/project.ts";
import type { Skill } from "../config/skills.ts";
import { TOOLS } from "../config/tools.ts";
import { decodeText, isBinary } from "../formats/encoding.ts";
import { isGlob } from "../formats/glob.ts";
import { type Node, stringAt } from "../formats/tree.ts";
import { findFiles } from "../fs/find.ts";
import { isInside, relativePosix, toPosix } from "../fs/paths.ts";
import { isFile, isFolder, readBytes } from "../fs/read.ts";
import { SearchCache } from "../fs/search_cache.ts";
import { realPath, requireStat } from "../fs/stat.ts";
import { splitFrontMatter } from "../markdown/front_matter.ts";
import { asTroupeError, formatLocation } from "../system/errors.ts";
import { LIMITS } from "../system/limits.ts";

/** A file that a `file:` fact names. */
export interface FactFile {
  /** Relative to the project, where it is inside. */
  path: string;
  /** Missing when the file is binary, or past the limit of one activation. */
  text?: string;
}

/** The files that a fact names, and why some or all are missing. */
type FactMatch = { files: string[]; problem?: "matches no file" | "leads outside the project" };

type Search = (root: string, glob: string) => string[];

/** The path or glob of a `file:` fact. */
export function factPattern(fact: Node): string | undefined {
  const text = stringAt(fact);
  return text?.startsWith("file:") ? text.slice("file:".length).trim() || undefined : undefined;
}

/** Finds a fact's files. They must lie in the project or in the skill, after links are followed. */
export function matchFact(pattern: string, project: Project, skill: Skill, search: Search = findFiles): FactMatch {
  // The root is kept out of the glob, since a folder's own name may hold wildcard characters.
  const base = pattern.startsWith("{skill-root}") ? skill.folder : project.root;
  const rest = pattern.replaceAll("\\", "/").replace(/^\{(project|skill)-root\}\/*/, "");
  const target = resolve(base, rest);
  const allowedRoots = [project.root, project.folder, skill.folder];
  const root = allowedRoots.find((folder) => isInside(folder, target));
  if (!root) return { files: [], problem: "leads outside the project" };

  const glob = relativePosix(root, target);
  let found: string[] = [];
  if (isFile(target)) found = [target];
  else if (isFolder(target)) found = findFiles(target).map((file) => join(target, file));
  else if (isGlob(glob)) found = search(root, glob).map((file) => join(root, file));
  else if (project.rule === "worktree" && glob.startsWith("_bmad/")) {
    found = [join(project.folder, glob.slice("_bmad/".length))].filter(isFile);
  }
  if (!found.length) return { files: [], problem: "matches no file" };

  const realRoots = allowedRoots.map((folder) => realPath(folder));
  const files = found.filter((file) => realRoots.some((folder) => isInside(folder, realPath(file))));
  return { files, problem: files.length < found.length ? "leads outside the project" : undefined };
}

/** Reads the files of these facts, each once. Whatever goes wrong with one is added to `warnings`. */
export function readFactFiles(facts: readonly Node[], project: Project, skill: Skill, warnings: string[]): FactFile[] {
  const paths = new Set(facts.flatMap((fact) => filesOf(fact, project, skill, warnings)));
  let room: number = LIMITS.inlinedFactBytes;
  return [...paths].map((file): FactFile => {
    const path = projectPath(file, project);
    try {
      if (requireStat(file).size > room) {
        warnings.push(`${path} is listed, not inlined: the limit for facts is 256 KiB an activation`);
        return { path };
      }
      const bytes = readBytes(file);
      if (isBinary(bytes)) return { path };
      room -= bytes.length;
      return { path, text: withoutProgress(decodeText(bytes).text) };
    } catch (error) {
      warnings.push(asTroupeError(error).message);
      return { path };
    }
  });
}

function filesOf(fact: Node, project: Project, skill: Skill, warnings: string[]): string[] {
  const pattern = factPattern(fact);
  if (!pattern) return [];
  try {
    const { files, problem } = matchFact(pattern, project, skill, indexedSearch(project));
    // It is normal for a glob in the skill's own defaults to match nothing.
    const optional = problem === "matches no file" && isInside(skill.folder, fact.file) && pattern.includes("*");
    if (problem && !optional) {
      warnings.push(`${formatLocation(fact.file, fact.line)}: the fact file:${pattern} ${problem}`);
    }
    return files;
  } catch (error) {
    warnings.push(asTroupeError(error).message);
    return [];
  }
}

/** Drops front matter that has `stepsCompleted`, which the agent would take for the progress of this run. */
function withoutProgress(text: string): string {
  const { yamlLines, body } = splitFrontMatter(text);
  return yamlLines.some((line) => /^["']?stepsCompleted["']?\s*:/.test(line)) ? body.replace(/^[\r\n]+/, "") : text;
}

/** A search that keeps an index for a project-wide search by file name, which every activation repeats. */
function indexedSearch(project: Project): Search {
  return (root, glob) => {
    const name = /^\*\*\/([\w.-]+)$/.exec(glob)?.[1];
    if (!name || root !== project.root) return findFiles(root, glob);
    const index = new SearchCache(join(root, "_bmad", "render", `.index-${name}.json`), name);
    // Installed skills are skipped: their files are not about the project.
    const skills = new Set(TOOLS.map(({ skillsFolder }) => `${toPosix(root)}/${skillsFolder}/`));
    const found = findFiles(root, glob, (folder) => skills.has(folder) ? [] : index.list(folder));
    try {
      index.save();
    } catch {
      // A project that cannot be written to is searched in full each time.
    }
    return found;
  };
}
