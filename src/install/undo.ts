import { posix } from "node:path";
import { listFiles } from "../fs/walk.ts";
import { TroupeError } from "../system/errors.ts";
import type { ChangeOptions } from "./options.ts";
import type { FileChange, Plan } from "./plan/compare.ts";
import { requireInstallRoot } from "./request/selection.ts";
import { mirrorHashes } from "./state/owned_files.ts";
import {
  HOME_RECORD,
  isHomePath,
  isWithin,
  LOCK_FILE,
  skillsFolderAround,
  STATE_FOLDER,
  UNDO_FILE,
} from "./state/paths.ts";
import { ProjectSnapshot } from "./state/snapshot.ts";
import type { Disk } from "./transaction/disk.ts";
import { planReversal, readJournal } from "./transaction/journal.ts";
import { type ChangeReport, Transaction } from "./transaction/transaction.ts";

export interface UndoResult extends ChangeReport {
  /** The command whose change was taken back. */
  undone: string;
}

/** Takes back the last change. A file that has been edited since stays as it is. */
export function undo(options: ChangeOptions, disk?: Disk): UndoResult {
  const root = requireInstallRoot(options.directory);
  const transaction = new Transaction(root, options, disk);
  const paths = transaction.rolledBack
    ? []
    : readJournal(new ProjectSnapshot(root), UNDO_FILE)?.steps.map(({ path }) => path) ?? [];
  const homeFolders = new Set(paths.filter(isHomePath).map((path) => skillsFolderAround(path)!));

  return transaction.locked([...homeFolders], (snapshot) => {
    // A change that was cut short is the last one, and it has just been rolled back.
    if (transaction.rolledBack) {
      return {
        ...transaction.commit(snapshot, { command: "undo", changes: [], kept: [] }),
        undone: transaction.rolledBack,
      };
    }
    const last = readJournal(snapshot, UNDO_FILE);
    if (!last || last.command === "undo") {
      throw new TroupeError("Cannot undo: no change is on record", {
        hint: "Only the last change on this machine can be taken back, and only once. Git has the earlier ones.",
      });
    }
    const { changes, kept } = planReversal(snapshot, last, (path) => mirrorHashes(snapshot, path).length > 0);
    const moved = last.steps.find(({ path, after }) => isRecord(path) && snapshot.find(path).content?.hash !== after);
    if (moved) {
      throw new TroupeError(`Cannot undo the last ${last.command}: this file has changed since`, {
        file: snapshot.absolute(moved.path),
        hint: "Restore that file first, or say what you want with `troupe update`.",
      });
    }
    const safe = changes.filter((change) => !isStillNeeded(snapshot, change, { changes, kept }, last.folders));
    return {
      ...transaction.commit(snapshot, { command: "undo", changes: safe, kept, prune: last.folders }),
      undone: last.command,
    };
  });
}

function isRecord(path: string): boolean {
  return path === LOCK_FILE || posix.basename(path) === HOME_RECORD;
}

/** Whether a file that the undo would remove must stay for the sake of others. `made` are the change's own folders. */
function isStillNeeded(
  snapshot: ProjectSnapshot,
  { path, after }: FileChange,
  plan: Omit<Plan, "blockedPaths">,
  made: string[],
): boolean {
  if (after) return false;
  // While any file cannot be put back, a backup may be all that is left of an edit.
  if (isWithin(`${STATE_FOLDER}/backups`, path)) return plan.kept.length > 0;
  if (posix.basename(path) !== ".gitignore") return false;
  const folder = posix.dirname(path);
  if (!made.includes(folder)) return plan.kept.some((kept) => isWithin(folder, kept.path));
  const leaving = new Set(plan.changes.filter((change) => !change.after).map((change) => change.path));
  return listFiles(snapshot.absolute(folder)).map((file) => `${folder}/${file}`)
    .some((file) => !leaving.has(file) && posix.dirname(file) !== STATE_FOLDER);
}
