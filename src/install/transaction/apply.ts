// Applies a plan under a journal, and rolls back a change that was interrupted.

import { basename, dirname, join } from "node:path";
import { withFolderLock, withProjectLock } from "../../fs/flock.ts";
import { listFolder } from "../../fs/read.ts";
import { linkStat, stat } from "../../fs/stat.ts";
import { type CreateOptions, temporaryFor } from "../../fs/write.ts";
import { asTroupeError, TroupeError } from "../../system/errors.ts";
import { sha256 } from "../../system/hash.ts";
import type { Plan } from "../plan/compare.ts";
import type { MovingPlan } from "../plan/folder_moves.ts";
import { foldersAbove, JOURNAL_FILE, STATE_FOLDER, UNDO_FILE } from "../state/paths.ts";
import { formatRecord, isHash } from "../state/records.ts";
import { ProjectSnapshot } from "../state/snapshot.ts";
import { requireAsPlanned, requireNoneLeftBehind } from "./conflicts.ts";
import { type Disk, REAL_DISK } from "./disk.ts";
import { type Journal, originOf, planReversal, readJournal, type Step } from "./journal.ts";

/** Runs `work` while no other Troupe changes the project or the given home folders. */
export function withInstallLock<T>(root: string, homeFolders: readonly string[], work: () => T): T {
  const snapshot = new ProjectSnapshot(root);
  snapshot.locate(JOURNAL_FILE);
  const lockAll = ([folder, ...rest]: string[]): T => folder ? withFolderLock(folder, () => lockAll(rest)) : work();
  const shared = homeFolders.map((folder) => snapshot.folder(folder).location).sort();
  return withProjectLock(root, () => lockAll(shared));
}

/** Makes all the changes or none. Call it within {@linkcode withInstallLock}, after {@linkcode rollBack}. */
export function applyPlan(snapshot: ProjectSnapshot, command: string, plan: MovingPlan, disk: Disk): void {
  const { changes, make = [] } = plan;
  const needed = [...changes.flatMap(({ path, after }) => after ? foldersAbove(path) : []), ...make];
  const folders = [...new Set(needed)].filter((folder) => !snapshot.folder(folder).exists);
  const state = dirname(snapshot.locate(JOURNAL_FILE));
  try {
    disk.makeFolder(state);
    const steps = changes.map(({ path, before, after, backUp, durable = backUp }): Step => {
      if (!before) return { path, after: after?.hash };
      const saved = sha256(before.bytes);
      replace(disk, join(state, saved), before.bytes, { mode: 0o600, durable });
      return { path, saved, mode: before.mode, after: after?.hash };
    });
    // Saving the copies can take long. A rollback would bring back a document that was deleted in that time.
    for (const change of changes) if (!change.after) requireAsPlanned(snapshot, change);
    const journal: Journal = { command, origin: originOf(snapshot), steps, folders, knowsTrust: true };
    replace(disk, snapshot.locate(JOURNAL_FILE), new TextEncoder().encode(formatRecord(journal)), { durable: true });
    writeChanges(snapshot, plan, disk);
    requireNoneLeftBehind(snapshot, plan);
    for (const folder of make) disk.makeFolder(snapshot.folder(folder).location);
    disk.rename(snapshot.locate(JOURNAL_FILE), join(state, basename(UNDO_FILE)));
  } catch (cause) {
    const { reason, file, hint } = asTroupeError(cause);
    const outcome = succeeds(() => rollBack(snapshot.root, disk))
      ? "Nothing was changed."
      : "The change is half made, and `troupe doctor --fix` rolls it back.";
    const target = file?.replace(/([\\/])\.([^\\/]+)\.troupe-tmp$/, "$1$2"); // Not its temporary file.
    throw new TroupeError(reason.replace("open", "write"), { file: target, hint: `${outcome} ${hint}`, cause });
  }
  // The change stands. What cannot be tidied now is tidied by the next one.
  succeeds(() => tidy(new ProjectSnapshot(snapshot.root), disk));
}

/** Rolls back a change that was cut short, and returns its command. Call it within {@linkcode withInstallLock}. */
export function rollBack(root: string, disk: Disk): string | undefined {
  const snapshot = new ProjectSnapshot(root);
  const journal = readJournal(snapshot, JOURNAL_FILE);
  if (journal) {
    for (const { path } of journal.steps) {
      const { kind, location } = snapshot.find(path);
      const temporary = temporaryFor(location);
      if (kind !== "outside" && linkStat(temporary)) disk.remove(temporary);
    }
    writeChanges(snapshot, planReversal(snapshot, journal), disk);
    disk.remove(snapshot.locate(JOURNAL_FILE));
  }
  tidy(new ProjectSnapshot(root), disk);
  return journal?.command;
}

/** {@linkcode rollBack} for a command that did not ask for it, and so must not obey a journal that came with a clone. */
export function rollBackIfInterrupted(root: string): string | undefined {
  return withInstallLock(root, [], () => {
    const snapshot = new ProjectSnapshot(root);
    const journal = readJournal(snapshot, JOURNAL_FILE);
    if (!journal) return undefined;
    if (journal.origin === originOf(snapshot)) return rollBack(root, REAL_DISK);
    throw new TroupeError("Cannot roll it back unasked: it was made in another copy of the project");
  });
}

/** The command whose change was cut short, if one was. A change that is still under way is waited for. */
export function interruptedCommand(root: string): string | undefined {
  if (!stat(join(root, JOURNAL_FILE))) return undefined;
  return withInstallLock(root, [], () => readJournal(new ProjectSnapshot(root), JOURNAL_FILE)?.command);
}

/** Removals come first: they free space, and may clear the way for a folder of the same name. */
function writeChanges(snapshot: ProjectSnapshot, { changes, prune }: Plan, disk: Disk): void {
  const removals = changes.filter(({ after }) => !after);
  for (const change of removals) {
    requireAsPlanned(snapshot, change);
    disk.remove(snapshot.locate(change.path));
  }
  removeEmptyFolders(snapshot, prune ?? removals.flatMap(({ path }) => foldersAbove(path)), disk);
  const made = new Set<string>();
  for (const { path, before, after, durable } of changes) {
    if (!after) continue;
    const location = snapshot.locate(path);
    if (!made.has(dirname(location))) disk.makeFolder(dirname(location));
    made.add(dirname(location));
    const isAnswers = before !== undefined && /^_bmad\/config[.\w]*\.toml$/.test(path);
    const options = { mode: after.mode ?? before?.mode, durable: durable ?? isAnswers };
    replace(disk, location, after.bytes, options, () => requireAsPlanned(snapshot, { path, before }));
  }
}

/** Drops the saved copies that `undo` will not need, and the state folder when that is all it held. */
function tidy(snapshot: ProjectSnapshot, disk: Disk): void {
  const state = snapshot.folder(STATE_FOLDER);
  if (state.exists) {
    let last: Journal | undefined;
    // A damaged record is for `undo` to report. It must not hold up an install.
    if (!succeeds(() => last = readJournal(snapshot, UNDO_FILE))) return;
    if (last?.command === "undo") disk.remove(snapshot.locate(UNDO_FILE));
    const needed = new Set(last?.command === "undo" ? [] : last?.steps.map(({ saved }) => saved));
    for (const { name } of listFolder(state.location)) {
      if (name.endsWith(".troupe-tmp") || (isHash(name) && !needed.has(name))) disk.remove(join(state.location, name));
    }
  }
  removeEmptyFolders(snapshot, foldersAbove(JOURNAL_FILE), disk);
}

function removeEmptyFolders(snapshot: ProjectSnapshot, folders: readonly string[], disk: Disk): void {
  for (const folder of [...new Set(folders)].sort().reverse()) {
    const path = snapshot.absolute(folder);
    const isRealFolder = linkStat(path)?.isDirectory;
    // It may be removed if a file could be written in it.
    if (isRealFolder && snapshot.find(`${folder}/x`).kind !== "outside" && !listFolder(path).length) disk.remove(path);
  }
}

/** Writes through a temporary file, so that a file is never seen half written. `check` may stop it at the end. */
function replace(disk: Disk, location: string, bytes: Uint8Array, options: CreateOptions, check?: () => void): void {
  const temporary = temporaryFor(location);
  try {
    disk.create(temporary, bytes, options);
  } catch (error) {
    if (!(error instanceof Deno.errors.AlreadyExists)) throw error;
    disk.remove(temporary);
    disk.create(temporary, bytes, options);
  }
  check?.();
  disk.rename(temporary, location);
}

function succeeds(work: () => void): boolean {
  try {
    work();
    return true;
  } catch {
    return false;
  }
}
