// The folders that modules declare, in which the skills put their documents.

import { resolveConfigured } from "../../config/locations.ts";
import { entriesAt, nodeAt, stringAt, type TableNode } from "../../formats/tree.ts";
import { isInside, relativePosix } from "../../fs/paths.ts";
import type { ModuleDefinition } from "../../modules/mod.ts";
import { type ConfigAnswer, settingPath } from "../request/answers.ts";
import { CONFIG_FOLDER, foldersAbove, isHomePath } from "../state/paths.ts";
import type { ProjectSnapshot } from "../state/snapshot.ts";
import type { FileChange } from "./compare.ts";
import { isOverride } from "./config_files.ts";
import { documentsIn, type FolderMove, isDocumentFolder, planMove } from "./folder_moves.ts";

export interface FolderPlan {
  /** The folders to make, each after its parents. */
  make: string[];
  moves: FolderMove[];
  /** What the moves come to. */
  changes: FileChange[];
  warnings: string[];
}

/** A setting that names a folder. Both places are absolute. */
interface Place {
  name: string;
  written?: string;
  was?: string;
  /** Set when it gets an answer that takes effect. */
  now?: string;
}

/** Makes the folders that new answers name, and takes the documents along where an answer changes. */
export function planFolders(
  snapshot: ProjectSnapshot,
  definitions: readonly ModuleDefinition[],
  settings: readonly ConfigAnswer[],
  earlier: TableNode,
): FolderPlan {
  const plan: FolderPlan = { make: [], moves: [], changes: [], warnings: [] };
  const places = placesOf(snapshot, definitions, settings, earlier);
  for (const place of places) {
    if (place.now) plan.make.push(...foldersToMake(snapshot, place.now));
    if (place.was && place.now && place.was !== place.now) relocate(snapshot, place as Required<Place>, places, plan);
  }
  return plan;
}

/** A document goes where the innermost folder around it goes, so each answer keeps finding its own. */
function relocate(snapshot: ProjectSnapshot, place: Required<Place>, places: readonly Place[], plan: FolderPlan): void {
  const { name, was, now } = place;
  const inner = places.filter((other) => other !== place && other.was && isInside(was, other.was))
    .filter((other) => other.was !== was || other.now !== now || places.indexOf(other) < places.indexOf(place));
  for (const other of inner.filter((it) => !it.now)) {
    plan.warnings.push(`${other.name} is still ${other.written}. To change it too, add --set for it.`);
  }
  const rival = inner.find((other) => other.was === was);
  if (rival?.now === now) return;

  const named = (folder: string): string => relativePosix(snapshot.root, folder);
  const move = { from: named(was), to: named(now) };
  const movable = [was, now].every((folder) =>
    isInside(snapshot.root, folder) && isDocumentFolder(snapshot, named(folder))
  );
  const documents = documentsIn(was, inner.map((other) => other.was!).filter((folder) => folder !== was));
  if (documents.next().done) return;
  const outcome = rival
    ? `${rival.name} names that folder too`
    : !movable
    ? "only a plain folder within the project is moved"
    : planMove(snapshot, move, inner.map((other) => other.was!), plan.changes);
  if (typeof outcome === "string") {
    plan.warnings.push(`${name} has changed, and its documents are still in ${move.from || "."}: ${outcome}.`);
    return;
  }
  plan.moves.push(move);
  for (const change of outcome) plan.changes.push(change);
  // The move removes the folders that it empties, and another answer may still name one.
  const around = places.filter((other) => other.was && !other.now && isInside(other.was, was));
  plan.make.push(...around.map((other) => named(other.was!)).filter((folder) => isDocumentFolder(snapshot, folder)));
}

/** The declared folders, and any other value that looks like a path: a module without a source declares nothing. */
function placesOf(
  snapshot: ProjectSnapshot,
  definitions: readonly ModuleDefinition[],
  settings: readonly ConfigAnswer[],
  earlier: TableNode,
): Place[] {
  const project = { root: snapshot.root, folder: snapshot.absolute(CONFIG_FOLDER), rule: "flag" } as const;
  const resolved = (value: unknown): string | undefined =>
    typeof value === "string" && value ? resolveConfigured(value, project) : undefined;
  return definitions.flatMap(({ code, directories }) => {
    const paths = entriesAt(earlier, ...settingPath(code, "").slice(0, -1))
      .filter(([, node]) => stringAt(node)?.includes("/")).map(([key]) => key);
    return [...new Set([...directories, ...paths])].map((key) => {
      const node = nodeAt(earlier, settingPath(code, key));
      const answer = settings.findLast((setting) => setting.module === code && setting.key === key)?.value;
      const applies = directories.includes(key) && !(node && isOverride(node));
      const written = stringAt(node);
      return { name: `${code}.${key}`, written, was: resolved(written), now: applies ? resolved(answer) : undefined };
    });
  });
}

function foldersToMake(snapshot: ProjectSnapshot, folder: string): string[] {
  const path = relativePosix(snapshot.root, folder);
  const isFree = path && isInside(snapshot.root, folder) && !isHomePath(path) && snapshot.find(path).kind === "missing";
  return isFree ? [...foldersAbove(path), path] : [];
}
