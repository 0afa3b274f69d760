// A folder is moved as the removal and creation of its files, so a dry run shows it and the journal can take it back.

import { join } from "node:path";
import type { Project } from "../../config/project.ts";
import { TOOLS } from "../../config/tools.ts";
import { isInside } from "../../fs/paths.ts";
import { linkStat } from "../../fs/stat.ts";
import { walk, type WalkEntry } from "../../fs/walk.ts";
import { LIMITS } from "../../system/limits.ts";
import { CONFIG_FOLDER, foldersAbove, isAllowedPath, isHomePath } from "../state/paths.ts";
import type { ProjectSnapshot } from "../state/snapshot.ts";
import type { FileChange, Plan } from "./compare.ts";

/** A folder of documents that follows its answer. Both paths start at the project's root. */
export interface FolderMove {
  from: string;
  to: string;
}

/** A folder that the documents leave, even if it has none yet. */
export interface Relocation extends FolderMove {
  /** The folders in it that stay, as absolute paths. */
  except: readonly string[];
}

export interface MovingPlan extends Plan {
  relocations?: Relocation[];
}

export function projectOf(snapshot: ProjectSnapshot): Project {
  return { root: snapshot.root, folder: snapshot.absolute(CONFIG_FOLDER), rule: "flag" };
}

/** Whether a path may hold documents: it is no link and no file, and has no part in the install. */
export function isDocumentFolder(snapshot: ProjectSnapshot, path: string): boolean {
  const installed = [CONFIG_FOLDER, ...TOOLS.map(({ skillsFolder }) => skillsFolder)];
  if (!path || isHomePath(path) || !isAllowedPath(path)) return false;
  if (installed.some((folder) => overlap(snapshot, folder, path))) return false;
  return [...foldersAbove(path), path].map((folder) => snapshot.find(folder))
    .every(({ kind, linked }) => !linked && (kind === "missing" || kind === "other"));
}

/** The files, links and `.git` folders below `folder`, by their paths in it. `folder` and `except` are absolute. */
export function documentsIn(folder: string, except: readonly string[] = []): IteratorObject<string> {
  const isPlainFolder = ({ isDirectory, name }: WalkEntry): boolean => isDirectory && name !== ".git";
  const entries = walk(folder, { skip: ({ path }) => except.includes(join(folder, path)), enter: isPlainFolder });
  return entries.filter((entry) => !isPlainFolder(entry)).map(({ path }) => path);
}

/** The changes that move a folder but for what is in `except`, or else why it cannot be moved. */
export function planMove(
  snapshot: ProjectSnapshot,
  { from, to }: FolderMove,
  except: readonly string[],
  planned: readonly FileChange[],
): FileChange[] | string {
  if (overlap(snapshot, from, to)) return `that folder and ${to} nest`;
  if (!documentsIn(snapshot.absolute(to)).next().done) return `${to} has files of its own`;
  const names = documentsIn(snapshot.absolute(from), except);
  return planFileMoves(snapshot, new Map(names.map((name) => [`${from}/${name}`, `${to}/${name}`])), planned);
}

/** The changes that move each file to its target, or else why one cannot be moved. */
export function planFileMoves(
  snapshot: ProjectSnapshot,
  targets: ReadonlyMap<string, string>,
  planned: readonly FileChange[],
): FileChange[] | string {
  const taken = new Set(planned.map(({ path }) => path));
  const changes: FileChange[] = [];
  let bytes = 0;
  for (const [path, target] of targets) {
    bytes += linkStat(snapshot.absolute(path))?.size ?? 0;
    if (bytes > LIMITS.archiveBytes) return "they are over the limit of 512 MiB";
    const { content, linked } = snapshot.find(path);
    if (!content || linked) return `${path} is a link, or part of a repository`;
    if (taken.has(target) || !snapshot.isMissing(target)) return `${target} is taken`;
    taken.add(target);
    changes.push({ path, before: content, durable: true }, { path: target, after: content, durable: true });
  }
  return changes;
}

function overlap(snapshot: ProjectSnapshot, first: string, second: string): boolean {
  const [a, b] = [snapshot.absolute(first), snapshot.absolute(second)];
  return isInside(a, b) || isInside(b, a);
}
