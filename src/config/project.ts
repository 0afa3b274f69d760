import { dirname, join, resolve } from "node:path";
import { splitLines } from "../formats/lines.ts";
import { accessRefusal, allowProject } from "../fs/boundary/boundary.ts";
import { readGitFile } from "../fs/boundary/git_files.ts";
import { PROJECT_LOCKS } from "../fs/flock.ts";
import { ancestors, displayPath, homeFolder, isInside, relativePosix, toPosix } from "../fs/paths.ts";
import { listFolder } from "../fs/read.ts";
import { ReadCache } from "../fs/read_cache.ts";
import { isFile, isFolder, realPath, stat } from "../fs/stat.ts";
import { checkoutAround } from "../git/tracked.ts";
import { isLinkedWorktree, mainCheckoutsOf } from "../git/worktrees.ts";
import { TroupeError } from "../system/errors.ts";

/** A project, and how it was found. */
export interface Project {
  /** What `{project-root}` stands for. Outputs go below it. */
  root: string;
  /** The `_bmad` folder of its install, which may have an older name or be in the main checkout. */
  folder: string;
  /** In a linked worktree: its own `_bmad`, if it has one, and the main checkout's, which lends what that lacks. */
  worktree?: { own?: string; main: string };
  /** The rule that chose the root. */
  rule: "flag" | "nearest" | "submodule" | "worktree";
}

export const BOARD_NAMES = ["sprint-status.yaml", "sprint-status.yml"];
/** Where earlier versions of BMad Method, and teams on their own, keep the board, the epics and the stories. */
export const USUAL_FOLDERS = [
  "docs",
  "docs/stories",
  "docs/sprint-artifacts",
  "docs/planning-artifacts",
  "docs/implementation-artifacts",
  ".bmad-ephemeral",
  "_bmad-output",
  "stories",
];
/** What shows that a folder without an install is a project all the same. */
const DOCUMENT_MARKERS = [
  "_bmad-output",
  ".bmad-ephemeral",
  ...USUAL_FOLDERS.flatMap((folder) => [...BOARD_NAMES, "epics.md"].map((name) => `${folder}/${name}`)),
];

const OLD_FOLDERS = [".bmad", "bmad"];
const OLD_MARKERS = ["core/config.yaml", "bmm/config.yaml", "_cfg/manifest.yaml", "_config/manifest.yaml"];

const projects = new ReadCache<Project | undefined>();

/** The project at `projectRoot`, or else the one that `from` is in. */
export function findProject(projectRoot?: string, from: string = Deno.cwd()): Project | undefined {
  const start = resolve(projectRoot ?? from);
  return projects.get(`${projectRoot === undefined} ${start}`, () => searchForProject(start, projectRoot));
}

function searchForProject(start: string, projectRoot?: string): Project | undefined {
  const candidates: string[] = [];
  let rule: Project["rule"] = projectRoot === undefined ? "nearest" : "flag";

  for (const root of ancestors(start)) {
    if (root !== start && isHome(root)) break;
    if (root === start || projectRoot === undefined) {
      const folder = configFolderIn(root);
      if (folder) return withMainCheckout({ root, folder, rule });
      candidates.push(root);
    }
    if (!stat(join(root, ".git"))) continue;
    if (isLinkedWorktree(root)) return borrowFromMain(candidates, root);
    if (!isSubmodule(root)) break;
    if (rule === "nearest") rule = "submodule";
  }
}

/** A project that has a board or plans and no `_bmad`. Many teams keep their install out of git. */
export function findUninstalledProject(projectRoot?: string): Project | undefined {
  const start = resolve(projectRoot ?? Deno.cwd());
  for (const root of ancestors(start)) {
    if (root !== start && isHome(root)) break;
    if (DOCUMENT_MARKERS.some((marker) => stat(join(root, marker)))) {
      allowProject(root);
      return { root, folder: join(root, "_bmad"), rule: projectRoot === undefined ? "nearest" : "flag" };
    }
    if (projectRoot !== undefined || stat(join(root, ".git"))) break;
  }
}

/** Like {@linkcode findProject}, for the commands that cannot do without one. Its documents are enough. */
export function requireProject(projectRoot?: string): Project {
  const project = findProject(projectRoot) ?? findUninstalledProject(projectRoot);
  if (project) return project;
  const where = projectRoot === undefined ? "at or above the working directory" : `in ${displayPath(projectRoot)}`;
  throw new TroupeError(`Cannot find a project: there is no _bmad folder ${where}`, {
    hint: "Run `troupe install` in the project, or name it with --project-root.",
  });
}

/** The folder of the files that people write: overrides and what they refer to. */
export function customFolder(project: Project): string {
  return join(ownFolder(project), "custom");
}

/** The `_bmad` folder that edits go to. A worktree with none of its own shares the main checkout's. */
export function ownFolder({ folder, worktree }: Project): string {
  return worktree?.own ?? folder;
}

/** The folders that the project's `_bmad` files are read from, nearest first. */
export function configFolders({ folder, worktree }: Project): string[] {
  return worktree?.own ? [worktree.own, worktree.main] : [folder];
}

/** A file below `_bmad`. A worktree that lacks it gets the main checkout's. */
export function configFile(project: Project, name: string): string {
  const candidates = configFolders(project).map((folder) => join(folder, name));
  return candidates.length > 1 ? candidates.find(stat) ?? candidates[0] : candidates[0];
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
  if (entries.length === 1 && entries[0].name === "render") return oldFolder();
  // On Windows, locking a project makes a `_bmad`, even if the command then writes nothing.
  const isBare = entries.every(({ name }) => name === "render" || name === "_config") && hasOnlyLocks(root);
  return isBare ? oldFolder() : folder;
}

function hasOnlyLocks(root: string): boolean {
  const locks = join(root, PROJECT_LOCKS);
  return isFolder(locks) && listFolder(dirname(locks)).length === 1;
}

/** The first of a linked worktree's `roots` whose counterpart in the main checkout is a project. */
function borrowFromMain(roots: string[], worktree: string): Project | undefined {
  for (const root of roots) {
    const main = mainConfigFolder(root, worktree);
    if (!main) continue;
    allowProject(root);
    return { root, folder: main, worktree: { main }, rule: "worktree" };
  }
}

/** Adds the main checkout to a project that has a `_bmad` of its own in a linked worktree. */
function withMainCheckout(project: Project): Project {
  const { root, folder: own } = project;
  const checkout = checkoutAround(root);
  const main = checkout && isLinkedWorktree(checkout) ? mainConfigFolder(root, checkout) : undefined;
  if (!main) return project;
  const worktree = { own, main };
  return hasInstall(own) || !hasInstall(main)
    ? { ...project, worktree }
    : { root, folder: main, worktree, rule: "worktree" };
}

function mainConfigFolder(root: string, worktree: string): string | undefined {
  for (const checkout of mainCheckoutsOf(worktree).filter((folder) => !isHome(folder))) {
    const folder = configFolderIn(join(checkout, relativePosix(worktree, root)));
    if (folder) return folder;
  }
}

function hasInstall(folder: string): boolean {
  return ["config.toml", ...OLD_MARKERS].some((name) => isFile(join(folder, name)));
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
