import { basename, dirname, join, resolve } from "node:path";
import { splitLines } from "../formats/lines.ts";
import { accessRefusal, allowProject } from "../fs/boundary/boundary.ts";
import { readGitFile } from "../fs/boundary/git_files.ts";
import { ancestors, displayPath, homeFolder, isInside, relativePosix, toPosix } from "../fs/paths.ts";
import { isFile, isFolder, listFolder, stat } from "../fs/read.ts";
import { realPath } from "../fs/stat.ts";
import { TroupeError } from "../system/errors.ts";

/** A project, and how it was found. */
export interface Project {
  /** What `{project-root}` stands for. Outputs go below it. */
  root: string;
  /** Its `_bmad` folder, which may have an older name or be in the main worktree. */
  folder: string;
  /** The rule that chose the root. */
  rule: "flag" | "nearest" | "submodule" | "worktree";
}

const OLD_FOLDERS = [".bmad", "bmad"];
const OLD_MARKERS = ["core/config.yaml", "bmm/config.yaml", "_cfg/manifest.yaml", "_config/manifest.yaml"];

/** The project at `projectRoot`, or else the one that `from` is in. */
export function findProject(projectRoot?: string, from: string = Deno.cwd()): Project | undefined {
  const start = resolve(projectRoot ?? from);
  const candidates: string[] = [];
  let rule: Project["rule"] = projectRoot === undefined ? "nearest" : "flag";

  for (const root of ancestors(start)) {
    if (root !== start && isHome(root)) break;
    if (root === start || projectRoot === undefined) {
      const folder = configFolderIn(root);
      if (folder) return { root, folder, rule };
      candidates.push(root);
    }
    if (!stat(join(root, ".git"))) continue;
    const main = mainWorktreeOf(root);
    if (main) return borrowFromMain(candidates, root, main);
    if (!isSubmodule(root)) break;
    if (rule === "nearest") rule = "submodule";
  }
}

/** Like {@linkcode findProject}, for the commands that cannot do without one. */
export function requireProject(projectRoot?: string): Project {
  const project = findProject(projectRoot);
  if (project) return project;
  const where = projectRoot === undefined ? "at or above the working directory" : `in ${displayPath(projectRoot)}`;
  throw new TroupeError(`Cannot find a project: there is no _bmad folder ${where}`, {
    hint: "Run `troupe install` in the project, or name it with --project-root.",
  });
}

/** The folder of the files that people write: overrides and what they refer to. */
export function customFolder(project: Project): string {
  return join(project.folder, "custom");
}

/** A path as results show it: relative to the project when it is inside. */
export function projectPath(file: string, { root }: Project): string {
  return isInside(root, file) ? relativePosix(root, file) : toPosix(file);
}

/** The configuration folder directly in `root`, under today's name or an older one. */
export function configFolderIn(root: string): string | undefined {
  const folder = join(root, "_bmad");
  const oldFolder = (): string | undefined =>
    OLD_FOLDERS.map((name) => join(root, name)).find((old) => OLD_MARKERS.some((mark) => isFile(join(old, mark))));
  const found = isFolder(folder) ? folder : oldFolder();
  if (found) allowProject(root);
  // A `_bmad` that is refused still marks the project, which `troupe trust` needs to know.
  if (found !== folder || accessRefusal(folder)) return found;
  // A worktree that borrows its configuration still renders into a `_bmad` of its own.
  const entries = listFolder(folder);
  return entries.length === 1 && entries[0].name === "render" ? oldFolder() : folder;
}

/** The first of a linked worktree's `roots` whose counterpart in the main worktree is a project. */
function borrowFromMain(roots: string[], worktree: string, main: string): Project | undefined {
  for (const root of roots) {
    const folder = configFolderIn(join(main, relativePosix(worktree, root)));
    if (!folder) continue;
    allowProject(root);
    return { root, folder, rule: "worktree" };
  }
}

function mainWorktreeOf(checkout: string): string | undefined {
  const link = join(checkout, ".git");
  const named = /^gitdir: *(.+?)\s*$/m.exec(readGitFile(link))?.[1];
  if (!named) return undefined;
  const gitFolder = resolve(checkout, named);
  const common = readGitFile(join(gitFolder, "commondir")).trim();
  const shared = common && resolve(gitFolder, common);
  return shared && basename(shared) === ".git" ? dirname(shared) : undefined;
}

function isSubmodule(checkout: string): boolean {
  const parent = [...ancestors(dirname(checkout))].find((folder) => stat(join(folder, ".git")));
  if (!parent) return false;
  const path = relativePosix(parent, checkout);
  return splitLines(readGitFile(join(parent, ".gitmodules"), true))
    .some((line) => /^\s*path\s*=\s*"?(.*?)"?\s*$/.exec(line)?.[1] === path);
}

function isHome(folder: string): boolean {
  const home = homeFolder();
  return home !== undefined && (folder === home || folder === realPath(home));
}
