// Many teams keep their skills, their install or their plans out of git, so a new worktree lacks them. They are copied
// in, and git is told to ignore the copies. When the story lands, the documents that it changed are copied back.

import { basename, dirname, join } from "node:path";
import { projectLocations } from "../config/locations.ts";
import { type Project, requireProject } from "../config/project.ts";
import { possibleFolders } from "../config/tools.ts";
import { readGitFile } from "../fs/boundary/git_files.ts";
import { isInside, relativePosix } from "../fs/paths.ts";
import { listFolder, readBytes } from "../fs/read.ts";
import { isFile, isFolder, linkStat, stat } from "../fs/stat.ts";
import { listFiles } from "../fs/walk.ts";
import { createFile, makeFolder, remove, writeAtomic } from "../fs/write.ts";
import { usersGitFile } from "../git/user_files.ts";
import { ownGitFolder } from "../git/worktrees.ts";
import { StoryIndex } from "../sprint/mod.ts";
import { sha256 } from "../system/hash.ts";
import type { StoryWorktree } from "./story_worktree.ts";

/** What the coding tools read in a project, beside its skills. */
const TOOL_FILES = [
  "AGENTS.md",
  "CLAUDE.md",
  "CLAUDE.local.md",
  "GEMINI.md",
  "opencode.json",
  ".claude/settings.json",
  ".claude/settings.local.json",
  ".codex/config.toml",
  ".gemini/settings.json",
  ".geminiignore",
];

/** Hidden files, packages, renders, this machine's state, and personal layers, which a worktree borrows. */
const NOT_COPIED =
  /(?:^|\/)(?:\.[^/]*$|\.git\/|node_modules\/|_bmad\/render\/|\.?troupe-(?:state|local|locks)\/)|\.user\.toml$/;

/** Keeps a command line below the limit of Windows. */
const PATHS_A_CALL = 100;

/** Copies what the new worktree lacks from the checkout that the story starts from. */
export async function copyMissingFiles(worktree: StoryWorktree): Promise<void> {
  const { claim, homeRoot, root } = worktree;
  // What the base has gained since the story's branch left it comes with the merge, and a copy would be in its way.
  const gained = new Set(await gainedByBase(worktree));
  const isMissing = (path: string): boolean => !gained.has(path) && !linkStat(join(claim.worktree, path));
  makeFolder(root);
  remove(originalOf(worktree, ""));

  const project = requireProject(homeRoot);
  const documents = new Set(documentPlaces(project, claim.checkout).flatMap((place) => filesAt(claim.checkout, place)));
  for (const path of [...documents].filter(isCopied).filter(isMissing)) {
    copyFile(join(claim.checkout, path), join(claim.worktree, path));
    copyFile(join(claim.checkout, path), originalOf(worktree, path));
  }
  // A checkout that is itself a worktree may borrow its skills.
  for (const source of new Set([homeRoot, dirname(project.folder)])) {
    const skills = possibleFolders(false).flatMap((folder) =>
      listFolder(join(source, folder)).map(({ name }) => `${folder}/${name}`)
    );
    const places = [...skills, ...TOOL_FILES].filter((place) => isMissing(join(claim.project, place)));
    for (const path of places.flatMap((place) => filesAt(source, place))) {
      if (!gained.has(worktree.gitPath(join(root, path)))) copyFile(join(source, path), join(root, path));
    }
  }
  await ignoreCopies(worktree);
}

/**
 * Commits, on the story's branch, the copies of files that the user has since committed on its base. As ignored files
 * they would stand in the way of the merge, and the story's changes to them could not land.
 */
export async function commitCopiesNowTracked(worktree: StoryWorktree): Promise<void> {
  const { claim, git } = worktree;
  const present = (await gainedByBase(worktree)).filter((path) => linkStat(join(claim.worktree, path))?.isFile);
  const copies = present.filter((path) =>
    isFile(originalOf(worktree, path)) || isSameFile(join(claim.worktree, path), join(claim.checkout, path))
  );
  if (!copies.length) return;
  for (let at = 0; at < copies.length; at += PATHS_A_CALL) {
    await git.run("update-index", "--add", "--", ...copies.slice(at, at + PATHS_A_CALL));
  }
  await git.run("commit", "--quiet", "--message", `Track the files that ${claim.base} now tracks`);
}

async function gainedByBase(worktree: StoryWorktree): Promise<string[]> {
  const [tip, baseTip] = [await worktree.tip(), await worktree.baseTip()];
  if (tip === baseTip) return [];
  return await worktree.home.list("diff", "--name-only", "--no-renames", "--diff-filter=A", tip, baseTip);
}

/** Where a copied document is kept as it was at the start. `path` is git's name for it. */
export function originalOf({ claimFolder }: StoryWorktree, path: string): string {
  return join(claimFolder, "originals", path);
}

/** The documents in the worktree that git ignores, so that no commit can carry them home. */
export async function ignoredDocuments(worktree: StoryWorktree): Promise<string[]> {
  const { claim, git, homeRoot } = worktree;
  // The story may have changed the configuration, and must not choose which files it writes at home.
  const places = documentPlaces(requireProject(homeRoot), claim.checkout);
  const ignored = await git.list("ls-files", "--others", "--ignored", "--exclude-standard", "--", ...places);
  return ignored.filter((path) => isCopied(path) && linkStat(join(claim.worktree, path))?.isFile);
}

/** The folders and files, from `top`, that hold a project's install and its documents. */
function documentPlaces(project: Project, top: string): string[] {
  const { outputFolder, planningArtifacts, implementationArtifacts, deferredWork } = projectLocations(project);
  const { sprint, epics, stories } = StoryIndex.of(project);
  const workFiles = stories.flatMap(({ storyPath, spec }) => [storyPath, spec?.path]).filter((path) =>
    path !== undefined
  );
  const folders = [join(project.root, "_bmad"), outputFolder, planningArtifacts, implementationArtifacts]
    .filter((folder) => !isInside(folder, project.root));
  const files = [sprint.statusFile, deferredWork, ...epics.files, ...workFiles]
    .filter((file) => !folders.some((folder) => isInside(folder, file)));
  const places = [...folders, ...files].filter((place) => isInside(top, place));
  return places.map((place) => relativePosix(top, place));
}

function isCopied(path: string): boolean {
  return !NOT_COPIED.test(path);
}

/** The files at or below `place`, as paths from `top`. */
function filesAt(top: string, place: string): string[] {
  const path = join(top, place);
  if (!isFolder(path)) return isFile(path) ? [place] : [];
  const files = listFiles(path, (entry) => entry.isDirectory && !isCopied(`${place}/${entry.path}/`));
  return files.map((file) => `${place}/${file}`);
}

export function isSameFile(left: string, right: string): boolean {
  return isFile(left) && isFile(right) && sha256(readBytes(left)) === sha256(readBytes(right));
}

function copyFile(from: string, to: string): void {
  makeFolder(dirname(to));
  createFile(to, readBytes(from), { mode: stat(from)?.mode ?? undefined });
}

/**
 * Keeps `git add --all` from committing the copies. `info/exclude` would hide them in every checkout of the clone, so
 * this worktree gets an ignore file of its own, through a section of the configuration that applies only to it.
 */
async function ignoreCopies(worktree: StoryWorktree): Promise<void> {
  const { claim, claimFolder, git, home } = worktree;
  const copies = await git.list("ls-files", "--others", "--exclude-standard");
  if (!copies.length) return;
  const [ignore, config] = [join(claimFolder, "ignore"), join(claimFolder, "gitconfig")];
  const patterns = copies.map((path) => `/${path.replace(/[\\*?[ ]/g, "\\$&")}\n`);
  writeAtomic(ignore, `${readGitFile(usersGitFile(claim.checkout, "ignore"))}\n${patterns.join("")}`);
  await home.run("config", "--file", config, "core.excludesFile", ignore);
  const configSection = `includeIf.gitdir:**/worktrees/${basename(ownGitFolder(claim.worktree))}`;
  worktree.updateClaim({ configSection });
  await home.run("config", "--local", `${configSection}.path`, config);
}
