import { isFolder } from "../fs/read.ts";
import { remove } from "../fs/write.ts";
import { TroupeError } from "../system/errors.ts";
import { readBmadInstall, refuseLostLock } from "./migrate/bmad_install.ts";
import type { InstallOptions } from "./options.ts";
import { type FileChange, planChanges, planRewrite } from "./plan/compare.ts";
import { ConfigFiles } from "./plan/config_files.ts";
import { requireInstallRoot } from "./request/selection.ts";
import { type Lockfile, readLockfile } from "./state/lockfile.ts";
import { homeFoldersOf, mirrorHashes, mirrorPath, OwnedFiles } from "./state/owned_files.ts";
import { CONFIG_FOLDER, LOCK_FILE, MANIFEST_FILE } from "./state/paths.ts";
import { ProjectSnapshot } from "./state/snapshot.ts";
import type { Disk } from "./transaction/disk.ts";
import { type ChangeReport, Transaction } from "./transaction/transaction.ts";

const RENDER_FOLDER = `${CONFIG_FOLDER}/render`;
/** Troupe's, although no lock lists them. */
const UNLISTED = [`${RENDER_FOLDER}/.gitignore`, MANIFEST_FILE, LOCK_FILE];

/** Removes what Troupe owns. The answers, the overrides and the outputs stay, and so does an edited file. */
export function uninstall(
  options: Pick<InstallOptions, "directory" | "dryRun" | "diff" | "force">,
  disk?: Disk,
): ChangeReport {
  const root = requireInstallRoot(options.directory);
  const transaction = new Transaction(root, options, disk);
  return transaction.locked(homeFoldersOf(readLockfile(new ProjectSnapshot(root))), (snapshot) => {
    const lock = readLockfile(snapshot);
    if (!lock) refuseOtherInstall(snapshot);

    // Without a lock, the ledger still knows the edited files that an earlier uninstall left.
    const ownedFiles = new OwnedFiles(snapshot, lock, homeFoldersOf(lock));
    const written = ownedFiles.written();
    for (const { code } of lock?.modules ?? []) written.set(mirrorPath(code), mirrorHashes(snapshot, mirrorPath(code)));
    const plan = planChanges({ wanted: new Map(), written, found: (path) => snapshot.find(path) }, options.force);
    const changes = [
      ...plan.changes,
      ...lock ? withoutRoster(snapshot, lock.modules) : [],
      ...ownedFiles.planRecords(new Map(), plan),
      ...lock ? UNLISTED.flatMap((path) => planRewrite(snapshot, path, undefined)) : [],
    ];
    const report = transaction.commit(snapshot, { command: "uninstall", changes, kept: plan.kept });
    if (lock && !options.dryRun) dropRendered(snapshot);
    return report;
  });
}

function refuseOtherInstall(snapshot: ProjectSnapshot): void {
  const reference = readBmadInstall(snapshot);
  refuseLostLock(snapshot, reference);
  if (!reference) return;
  throw new TroupeError("Cannot uninstall: BMad Method installed this project, so Troupe owns nothing in it", {
    hint: "Run `troupe adopt` first, or use its own uninstaller.",
  });
}

/** Rendered skills are made afresh on each use, so they need no place in the journal. */
function dropRendered(snapshot: ProjectSnapshot): void {
  const folder = snapshot.absolute(RENDER_FOLDER);
  if (snapshot.find(RENDER_FOLDER).kind !== "outside" && isFolder(folder)) remove(folder);
}

function withoutRoster(snapshot: ProjectSnapshot, modules: Lockfile["modules"]): FileChange[] {
  if (!snapshot.find(`${CONFIG_FOLDER}/config.toml`).content) return [];
  const config = new ConfigFiles(snapshot);
  config.storeRoster(new Map(), modules);
  return config.team.changes();
}
