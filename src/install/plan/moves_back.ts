// How `undo` takes a move of the documents back: as they are now, never from the copies that the journal saved.

import { posix } from "node:path";
import { readCentralConfig } from "../../config/central.ts";
import { resolveConfigured } from "../../config/locations.ts";
import type { Project } from "../../config/project.ts";
import { decodeText } from "../../formats/encoding.ts";
import { parseToml } from "../../formats/toml/parse.ts";
import { entriesAt, nodeAt, stringAt, type TableNode } from "../../formats/tree.ts";
import { isInside, relativePosix } from "../../fs/paths.ts";
import { TroupeError } from "../../system/errors.ts";
import { settingPath } from "../request/answers.ts";
import { CONFIG_FOLDER, foldersAbove, skillsFolderAround } from "../state/paths.ts";
import type { Content, ProjectSnapshot } from "../state/snapshot.ts";
import { type Journal, savedCopy, type Step } from "../transaction/journal.ts";
import type { FileChange } from "./compare.ts";
import { isOverride } from "./config_files.ts";
import {
  documentsIn,
  type FolderMove,
  isDocumentFolder,
  planFileMoves,
  projectOf,
  type Relocation,
} from "./folder_moves.ts";

const ANSWER_FILES = [`${CONFIG_FOLDER}/config.toml`, `${CONFIG_FOLDER}/config.user.toml`];

export interface MovesBack {
  changes: FileChange[];
  relocations: Relocation[];
  /** The folders to remove if they end up empty. */
  prune: string[];
  /** The journal's steps that moved no document. */
  otherSteps: Step[];
}

/** An answer that the journal's change replaced, read as two folders. */
interface ChangedAnswer extends FolderMove {
  setting: string[];
}

/** Plans the way back for the documents that a change moved, and for those added to them since. Throws if one is stuck. */
export function planMovesBack(snapshot: ProjectSnapshot, journal: Journal): MovesBack {
  const refuse = (state: string, hint: string): TroupeError =>
    new TroupeError(`Cannot undo the last ${journal.command}: ${state}`, { hint: `Nothing was changed. ${hint}` });
  const origins = movedFiles(snapshot, journal.steps);
  const answerSteps = journal.steps.filter(({ path }) => ANSWER_FILES.includes(path));
  const edited = answerSteps.find(({ path, after }) => snapshot.content(path)?.hash !== after);
  if (edited && origins.size) {
    throw refuse(`it moved documents, and ${edited.path} has changed since`, "Move them with `troupe update --set`.");
  }

  const answers = edited ? [] : answerSteps.flatMap((step) => changedAnswers(snapshot, step));
  const followed = answers.filter((answer) => wasFollowed(snapshot, answer, origins, journal));
  const relocations = followed.map(({ setting, from, to }): Relocation => {
    const config = readCentralConfig(projectOf(snapshot));
    const node = nodeAt(config, setting);
    if (node && isOverride(node)) {
      throw refuse(`it moved documents, and an override now sets ${setting.join(".")}`, "Remove the override first.");
    }
    return { from: to, to: from, except: foldersWithin(projectOf(snapshot), config, snapshot.absolute(to)) };
  });

  const targets = new Map([...origins].filter(([path]) => !snapshot.isMissing(path)));
  for (const { from, to, except } of relocations) {
    for (const name of documentsIn(snapshot.absolute(from), except)) {
      if (!targets.has(`${from}/${name}`)) targets.set(`${from}/${name}`, `${to}/${name}`);
    }
  }
  const changes = planFileMoves(snapshot, targets, []);
  if (typeof changes === "string") {
    throw refuse(`the documents cannot move back, since ${changes}`, "Move that out of the way, and undo again.");
  }
  const moved = new Set([...origins].flat());
  return {
    changes,
    relocations,
    prune: [...targets.keys()].flatMap(foldersAbove)
      .filter((folder) => relocations.some(({ from }) => folder.startsWith(`${from}/`))),
    otherSteps: journal.steps.filter(({ path }) => !moved.has(path)),
  };
}

/** Where each moved file came from. A journal has a move as a removal, and next the creation of the same content. */
function movedFiles(snapshot: ProjectSnapshot, steps: readonly Step[]): Map<string, string> {
  const origins = new Map<string, string>();
  for (const [index, { path, saved, after }] of steps.entries()) {
    const next = steps.at(index + 1);
    if (!saved || after || !next || next.saved || posix.basename(next.path) !== posix.basename(path)) continue;
    const isInstalled = path.startsWith(`${CONFIG_FOLDER}/`) || skillsFolderAround(path);
    if (!isInstalled && savedCopy(snapshot, saved).hash === next.after) origins.set(next.path, path);
  }
  return origins;
}

function changedAnswers(snapshot: ProjectSnapshot, { path, saved }: Step): ChangedAnswer[] {
  const content = snapshot.content(path);
  if (!saved || !content) return [];
  const parse = ({ bytes }: Content): TableNode => parseToml(decodeText(bytes).text, snapshot.absolute(path));
  const [before, now] = [parse(savedCopy(snapshot, saved)), parse(content)];
  const asFolder = (value: string): string =>
    relativePosix(snapshot.root, resolveConfigured(value, projectOf(snapshot)));
  return settingsIn(before).flatMap((setting) => {
    const [from, to] = [stringAt(before, ...setting), stringAt(now, ...setting)];
    return from && to && from !== to ? [{ setting, from: asFolder(from), to: asFolder(to) }] : [];
  });
}

/** Whether the documents followed an answer: some were moved, or there were none and their new folder was made. */
function wasFollowed(
  snapshot: ProjectSnapshot,
  { from, to }: FolderMove,
  origins: ReadonlyMap<string, string>,
  { folders }: Journal,
): boolean {
  if (from === to) return false;
  const isMoved = origins.entries().some(([path, origin]) =>
    path.startsWith(`${to}/`) && origin === from + path.slice(to.length)
  );
  if (isMoved) return true;
  return folders.includes(to) && isDocumentFolder(snapshot, from) && !isInside(from, to) &&
    documentsIn(snapshot.absolute(from)).next().done === true;
}

/** The folders below `outer` that settings name. Their documents go by those settings. */
function foldersWithin(project: Project, config: TableNode, outer: string): string[] {
  return settingsIn(config).flatMap((setting) => stringAt(config, ...setting) ?? [])
    .map((value) => resolveConfigured(value, project))
    .filter((folder) => folder !== outer && isInside(outer, folder));
}

function settingsIn(config: TableNode): string[][] {
  const modules = ["core", ...entriesAt(config, "modules").map(([code]) => code)];
  return modules.flatMap((code) => entriesAt(config, ...settingPath(code)).map(([key]) => settingPath(code, key)));
}
