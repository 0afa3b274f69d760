// The folders that modules declare, in which the skills put their documents.

import { resolveConfigured } from "../../config/locations.ts";
import { entriesAt, nodeAt, stringAt, type TableNode } from "../../formats/tree.ts";
import { isInside, relativePosix } from "../../fs/paths.ts";
import { findAnswer, settingPath } from "../request/answers.ts";
import type { InstallRequest } from "../request/request.ts";
import { foldersAbove, isHomePath } from "../state/paths.ts";
import type { ProjectSnapshot } from "../state/snapshot.ts";
import type { FileChange } from "./compare.ts";
import { isOverride } from "./config_files.ts";
import {
  documentsIn,
  type FolderMove,
  isDocumentFolder,
  planMove,
  projectOf,
  type Relocation,
} from "./folder_moves.ts";

export interface FolderPlan {
  make: string[];
  moves: FolderMove[];
  relocations: Relocation[];
  changes: FileChange[];
  warnings: string[];
}

/** A setting that names a folder. `from` and `to` are absolute. */
interface FolderSetting {
  name: string;
  /** Its value in the configuration. */
  value?: string;
  from?: string;
  /** Set when it gets a new answer that takes effect. */
  to?: string;
}

/** Makes the folders that new answers name, and moves the documents where an answer differs from `config`. */
export function planFolders(snapshot: ProjectSnapshot, request: InstallRequest, config: TableNode): FolderPlan {
  const plan: FolderPlan = { make: [], moves: [], relocations: [], changes: [], warnings: [] };
  const settings = folderSettings(snapshot, request, config);
  const relative = (folder: string): string => relativePosix(snapshot.root, folder);
  const isMovable = (folder: string): boolean =>
    isInside(snapshot.root, folder) && isDocumentFolder(snapshot, relative(folder));

  for (const [index, { name, from, to }] of settings.entries()) {
    if (to) plan.make.push(...foldersToMake(snapshot, to));
    if (!from || !to || from === to) continue;
    // Of several settings that make the same move, the first one makes it.
    const isSameMove = (other: FolderSetting): boolean => other.from === from && other.to === to;
    // A document follows the innermost folder around it, so that each setting keeps finding its own.
    const inner = settings.filter((other, at) =>
      other.from && isInside(from, other.from) && (at < index || !isSameMove(other))
    );
    for (const other of inner) {
      if (!other.to) plan.warnings.push(`${other.name} is still ${other.value}. To change it too, add --set for it.`);
    }
    const sharing = inner.find((other) => other.from === from);
    const except = inner.flatMap((other) => other.from ?? []);
    if (sharing?.to === to) continue;

    const move = { from: relative(from), to: relative(to) };
    if (documentsIn(from, except).next().done) {
      if (!sharing && isMovable(from)) plan.relocations.push({ ...move, except });
      continue;
    }
    let outcome: FileChange[] | string = "only a plain folder within the project is moved";
    if (sharing) outcome = `${sharing.name} names that folder too`;
    else if (isMovable(from) && isMovable(to)) outcome = planMove(snapshot, move, except, plan.changes);
    if (typeof outcome === "string") {
      plan.warnings.push(`${name} has changed, and its documents are still in ${move.from || "."}: ${outcome}.`);
      continue;
    }
    plan.moves.push(move);
    plan.relocations.push({ ...move, except });
    plan.changes = plan.changes.concat(outcome);
    // The move removes the folders that it empties, and another setting may still name one.
    for (const { from: outer, to: moved } of settings) {
      if (outer && !moved && isInside(outer, from) && isMovable(outer)) plan.make.push(relative(outer));
    }
  }
  return plan;
}

/** The declared folders, and any other value that looks like a path, since a vendored module declares none. */
function folderSettings(snapshot: ProjectSnapshot, request: InstallRequest, config: TableNode): FolderSetting[] {
  const resolved = (value: unknown): string | undefined =>
    typeof value === "string" && value ? resolveConfigured(value, projectOf(snapshot)) : undefined;
  return request.modules.flatMap(({ definition: { code, directories } }) => {
    const paths = entriesAt(config, ...settingPath(code))
      .filter(([, node]) => stringAt(node)?.includes("/")).map(([key]) => key);
    return [...new Set([...directories, ...paths])].map((key) => {
      const node = nodeAt(config, settingPath(code, key));
      const applies = directories.includes(key) && !(node && isOverride(node));
      const to = applies ? resolved(findAnswer(request.answers, code, key)?.value) : undefined;
      return { name: `${code}.${key}`, value: stringAt(node), from: resolved(stringAt(node)), to };
    });
  });
}

function foldersToMake(snapshot: ProjectSnapshot, folder: string): string[] {
  const path = relativePosix(snapshot.root, folder);
  const isFree = path && isInside(snapshot.root, folder) && !isHomePath(path) && snapshot.isMissing(path);
  return isFree ? [...foldersAbove(path), path] : [];
}
