import { unifiedDiff } from "../../formats/diff.ts";
import { decodeText, isBinary } from "../../formats/encoding.ts";
import { MOVE_LOG, moveLogLine } from "../../fs/moved_folders.ts";
import { toPosix } from "../../fs/paths.ts";
import { TroupeError } from "../../system/errors.ts";
import type { ChangeOptions } from "../options.ts";
import { type FileChange, planRewrite } from "../plan/compare.ts";
import type { MovingPlan } from "../plan/folder_moves.ts";
import { STATE_FOLDER } from "../state/paths.ts";
import { ProjectSnapshot } from "../state/snapshot.ts";
import { applyPlan, interruptedCommand, rollBack, withInstallLock } from "./apply.ts";
import { type Disk, REAL_DISK } from "./disk.ts";

/** What a change did to a project, or would do. Paths start at its root, or at `~/`. */
export interface ChangeReport {
  /** Absolute, with forward slashes. */
  project_root: string;
  /** Whether nothing was written because only the plan was asked for. */
  dry_run: boolean;
  /** Empty when the project was already as wanted. */
  changes: { path: string; action: "create" | "update" | "remove" }[];
  /** The files that were left alone because they are edited, foreign, or reached through a link. */
  kept: { path: string; reason: "edited" | "foreign" | "linked" }[];
  /** The folder with a copy of each edited file that was replaced or removed. */
  backup: string | null;
  /** The interrupted command whose change was rolled back first. */
  rolled_back: string | null;
  /** The changes as a unified diff, if that was asked for. */
  diff?: string;
}

/** The last stage of every command that changes a project. Making one rolls back a change that was interrupted. */
export class Transaction {
  rolledBack: string | null = null;

  constructor(readonly root: string, private readonly options: ChangeOptions, private readonly disk: Disk = REAL_DISK) {
    const interrupted = interruptedCommand(root);
    if (interrupted) this.locked([], () => {});
    if (!interrupted || !options.dryRun) return;
    throw new TroupeError(`Cannot plan a change: the last one (${interrupted}) was cut short`, {
      hint: "Run `troupe doctor --fix` to roll it back.",
    });
  }

  /** Runs `work` under the lock, on a new snapshot. Taking the lock would make a folder, so a dry run takes none. */
  locked<T>(homeFolders: readonly string[], work: (snapshot: ProjectSnapshot) => T): T {
    if (this.options.dryRun) return work(new ProjectSnapshot(this.root));
    return withInstallLock(this.root, homeFolders, () => {
      this.rolledBack = rollBack(this.root, this.disk) ?? this.rolledBack;
      return work(new ProjectSnapshot(this.root));
    });
  }

  /** Applies a plan, unless this is a dry run. Call it within {@linkcode locked}. */
  commit(snapshot: ProjectSnapshot, operation: string, plan: MovingPlan = { changes: [], kept: [] }): ChangeReport {
    const { dryRun = false, diff } = this.options;
    // A path that leads outside is refused before anything is written.
    for (const { path } of plan.changes) snapshot.locate(path);
    const isShown = ({ path }: { path: string }): boolean => !path.startsWith(`${STATE_FOLDER}/`);
    const shown = plan.changes.filter(isShown);
    const toBackUp = shown.filter(({ backUp }) => backUp);
    const backup = toBackUp.length ? freeBackupFolder(snapshot) : null;
    const copies = toBackUp.map(({ path, before }) => ({
      path: `${backup}/${path.replace(/^~\//, "home/")}`,
      after: before,
    }));
    if (shown.length && !dryRun) {
      const changes = [...plan.changes, ...copies, ...planMoveLog(snapshot, plan)];
      applyPlan(snapshot, operation, { ...plan, changes }, this.disk);
    }
    return {
      project_root: toPosix(this.root),
      dry_run: dryRun,
      changes: shown.map(({ path, before, after }) => ({
        path,
        action: !before ? "create" : after ? "update" : "remove",
      })),
      kept: plan.kept.filter(isShown),
      backup,
      rolled_back: this.rolledBack,
      ...diff ? { diff: shown.map(diffOf).join("") } : {},
    };
  }
}

/** Tells the commands that are waiting for the lock which folders the documents have left. */
function planMoveLog(snapshot: ProjectSnapshot, { relocations }: MovingPlan): FileChange[] {
  if (!relocations?.length) return [];
  const log = new TextDecoder().decode(snapshot.content(MOVE_LOG)?.bytes);
  return planRewrite(snapshot, MOVE_LOG, log + relocations.map(({ from }) => moveLogLine(from)).join(""));
}

/** The folder that takes the backups of the next change. */
export function freeBackupFolder(snapshot: ProjectSnapshot): string {
  for (let number = 1;; number++) {
    const folder = `${STATE_FOLDER}/backups/${number}`;
    if (!snapshot.folder(folder).exists) return folder;
  }
}

function diffOf({ path, before, after }: FileChange): string {
  const [from, to] = [before ? `a/${path}` : "/dev/null", after ? `b/${path}` : "/dev/null"];
  const [old, fresh] = [before, after].map((content) => content?.bytes ?? new Uint8Array());
  if (isBinary(old) || isBinary(fresh)) return `Binary files ${from} and ${to} differ\n`;
  return `--- ${from}\n+++ ${to}\n${unifiedDiff(decodeText(old).text, decodeText(fresh).text)}`;
}
