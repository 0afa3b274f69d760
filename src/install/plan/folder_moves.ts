// A folder is moved as the removal and creation of its files, so a dry run shows it and the journal can take it back.

import { join } from "node:path";
import { TOOLS } from "../../config/tools.ts";
import { relativePosix } from "../../fs/paths.ts";
import { listFolder } from "../../fs/read.ts";
import { LIMITS } from "../../system/limits.ts";
import { CONFIG_FOLDER, foldersAbove, isHomePath, isSafePath, isWithin } from "../state/paths.ts";
import type { ProjectSnapshot } from "../state/snapshot.ts";
import type { FileChange } from "./compare.ts";

/** A folder of documents that follows its answer. Both paths start at the project's root. */
export interface FolderMove {
  from: string;
  to: string;
}

/** Whether a path may hold documents: it is no link and no file, and has no part in the install. */
export function isDocumentFolder(snapshot: ProjectSnapshot, path: string): boolean {
  const installed = [CONFIG_FOLDER, ...TOOLS.map(({ skillsFolder }) => skillsFolder)];
  if (!path || isHomePath(path) || !isSafePath(path)) return false;
  if (installed.some((folder) => isWithin(folder, path) || isWithin(path, folder))) return false;
  return [...foldersAbove(path), path].map((folder) => snapshot.find(folder))
    .every(({ kind, linked }) => !linked && (kind === "missing" || kind === "other"));
}

/** All that is below a folder and is not itself one, links included. All paths are absolute. */
export function* documentsIn(folder: string, except: readonly string[] = []): Generator<string> {
  for (const { name, isDirectory } of listFolder(folder)) {
    const path = join(folder, name);
    if (except.includes(path)) continue;
    if (isDirectory) yield* documentsIn(path, except);
    else yield path;
  }
}

/** The changes that move a folder but for what is in `except`, or else why it cannot be moved. */
export function planMove(
  snapshot: ProjectSnapshot,
  { from, to }: FolderMove,
  except: readonly string[],
  planned: readonly FileChange[],
): FileChange[] | string {
  if (isWithin(from, to) || isWithin(to, from)) return `that folder and ${to} nest`;
  if (!documentsIn(snapshot.absolute(to)).next().done) return `${to} has files of its own`;
  const taken = new Set(planned.map(({ path }) => path));
  const changes: FileChange[] = [];
  let bytes = 0;
  for (const file of documentsIn(snapshot.absolute(from), except)) {
    const path = relativePosix(snapshot.root, file);
    const target = to + path.slice(from.length);
    bytes += Deno.lstatSync(file).size;
    if (bytes > LIMITS.archiveBytes) return "they are over the limit of 512 MiB";
    const { content, linked } = snapshot.find(path);
    if (!content || linked) return `${path} is a link, or part of a repository`;
    if (taken.has(target) || snapshot.find(target).kind !== "missing") return `${target} is taken`;
    changes.push({ path, before: content, durable: true }, { path: target, after: content, durable: true });
  }
  return changes;
}
