import { posix } from "node:path";
import { MOVE_LOG } from "../fs/moved_folders.ts";
import { isInside } from "../fs/paths.ts";
import { listFiles } from "../fs/walk.ts";
import { TroupeError } from "../system/errors.ts";
import type { ChangeOptions } from "./options.ts";
import type { FileChange, Plan } from "./plan/compare.ts";
import type { MovingPlan } from "./plan/folder_moves.ts";
import { planMovesBack } from "./plan/moves_back.ts";
import { requireInstallRoot } from "./request/selection.ts";
import { mirrorHashes } from "./state/owned_files.ts";
import { HOME_RECORD, isHomePath, LOCKFILE, skillsFolderAround, STATE_FOLDER, UNDO_FILE } from "./state/paths.ts";
import { ProjectSnapshot } from "./state/snapshot.ts";
import { withSettingsUndone } from "./tool_settings/settings_undo.ts";
import type { Disk } from "./transaction/disk.ts";
import { type Journal, planReversal, readJournal } from "./transaction/journal.ts";
import { type ChangeReport, Transaction } from "./transaction/transaction.ts";

/** What an undo did. */
export interface UndoResult extends ChangeReport {
  /** The command whose change was taken back. */
  undone: string;
}

/** Takes back the last change. A file that has been edited since stays as it is; documents move back as they are. */
export function undo(options: ChangeOptions, disk?: Disk): UndoResult {
  const root = requireInstallRoot(options.directory);
  const transaction = new Transaction(root, options, disk);
  const steps = transaction.rolledBack ? [] : readJournal(new ProjectSnapshot(root), UNDO_FILE)?.steps ?? [];
  const homeFolders = steps.flatMap(({ path }) => skillsFolderAround(path) ?? []).filter(isHomePath);

  return transaction.locked([...new Set(homeFolders)], (snapshot) => {
    // A change that was cut short is the last one, and it has just been rolled back.
    if (transaction.rolledBack) return { ...transaction.commit(snapshot, "undo"), undone: transaction.rolledBack };
    const last = readJournal(snapshot, UNDO_FILE);
    if (!last || last.command === "undo") {
      throw new TroupeError("Cannot undo: no change is on record", {
        hint: "Only the last change on this machine can be taken back, and only once. Git has the earlier ones.",
      });
    }
    const changed = last.steps.find(({ path, after }) => isRecord(path) && snapshot.content(path)?.hash !== after);
    if (changed) {
      throw new TroupeError(`Cannot undo the last ${last.command}: this file has changed since`, {
        file: snapshot.absolute(changed.path),
        hint: "Restore that file first, or say what you want with `troupe update`.",
      });
    }
    return { ...transaction.commit(snapshot, "undo", planUndo(snapshot, last)), undone: last.command };
  });
}

function planUndo(snapshot: ProjectSnapshot, last: Journal): MovingPlan {
  const documents = planMovesBack(snapshot, last);
  // The log of moves only grows.
  const steps = documents.otherSteps.filter(({ path }) => path !== MOVE_LOG);
  const reversal = planReversal(snapshot, { ...last, steps }, (path) => mirrorHashes(snapshot, path).length > 0);
  const plan = withSettingsUndone(snapshot, steps, reversal);
  return {
    changes: [...plan.changes.filter((change) => !isStillNeeded(snapshot, change, plan)), ...documents.changes],
    kept: plan.kept,
    prune: [...last.folders, ...documents.prune],
    relocations: documents.relocations,
  };
}

function isRecord(path: string): boolean {
  return path === LOCKFILE || posix.basename(path) === HOME_RECORD;
}

/** Whether a backup or a `.gitignore` that the undo would remove must stay, because other files stay. */
function isStillNeeded(snapshot: ProjectSnapshot, { path, after }: FileChange, plan: Plan): boolean {
  if (after) return false;
  // While any file cannot be put back, a backup may be all that is left of an edit.
  if (path.startsWith(`${STATE_FOLDER}/backups/`)) return plan.kept.length > 0;
  if (posix.basename(path) !== ".gitignore") return false;
  const folder = posix.dirname(path);
  if (!plan.prune?.includes(folder)) return plan.kept.some((kept) => isInside(folder, kept.path));
  const leaving = new Set(plan.changes.filter((change) => !change.after).map((change) => change.path));
  return listFiles(snapshot.absolute(folder)).map((file) => `${folder}/${file}`)
    .some((file) => !leaving.has(file) && posix.dirname(file) !== STATE_FOLDER);
}
