import { isFolder } from "../fs/read.ts";
import { remove } from "../fs/write.ts";
import { TroupeError } from "../system/errors.ts";
import { readReference, refuseLostLock } from "./migrate/bmad_install.ts";
import type { InstallOptions } from "./options.ts";
import { type Change, planChanges, rewrite } from "./plan/compare.ts";
import { ConfigFiles } from "./plan/config_files.ts";
import { existingRootFor } from "./request/selection.ts";
import { type Lock, readLock } from "./state/lockfile.ts";
import { homeFoldersOf, Ledger, mirrorHashes, mirrorPath } from "./state/owned_files.ts";
import { CONFIG_FOLDER, LOCK_FILE, MANIFEST_FILE } from "./state/paths.ts";
import { Site } from "./state/snapshot.ts";
import type { Disk } from "./transaction/disk.ts";
import { type ChangeReport, Session } from "./transaction/transaction.ts";

const RENDER_FOLDER = `${CONFIG_FOLDER}/render`;
/** Troupe's, although no lock lists them. */
const UNLISTED = [`${RENDER_FOLDER}/.gitignore`, MANIFEST_FILE, LOCK_FILE];

/** Removes what Troupe owns. The answers, the overrides and the outputs stay, and so does an edited file. */
export function uninstall(
  options: Pick<InstallOptions, "directory" | "dryRun" | "diff" | "force">,
  disk?: Disk,
): ChangeReport {
  const root = existingRootFor(options.directory);
  const session = new Session(root, options, disk);
  return session.locked(homeFoldersOf(readLock(new Site(root))), (site) => {
    const lock = readLock(site);
    if (!lock) refuseOtherInstall(site);

    // Without a lock, the ledger still knows the edited files that an earlier uninstall left.
    const ledger = new Ledger(site, lock, homeFoldersOf(lock));
    const written = ledger.written();
    for (const { code } of lock?.modules ?? []) written.set(mirrorPath(code), mirrorHashes(site, mirrorPath(code)));
    const plan = planChanges({ wanted: new Map(), written, found: (path) => site.find(path) }, options.force);
    const changes = [
      ...plan.changes,
      ...lock ? withoutRoster(site, lock.modules) : [],
      ...ledger.planRecords(new Map(), plan),
      ...lock ? UNLISTED.flatMap((path) => rewrite(site, path, undefined)) : [],
    ];
    const report = session.commit(site, { command: "uninstall", changes, kept: plan.kept });
    if (lock && !options.dryRun) dropRendered(site);
    return report;
  });
}

function refuseOtherInstall(site: Site): void {
  const reference = readReference(site);
  refuseLostLock(site, reference);
  if (!reference) return;
  throw new TroupeError("Cannot uninstall: BMad Method installed this project, so Troupe owns nothing in it", {
    hint: "Run `troupe adopt` first, or use its own uninstaller.",
  });
}

/** Rendered skills are made afresh on each use, so they need no place in the journal. */
function dropRendered(site: Site): void {
  const folder = site.absolute(RENDER_FOLDER);
  if (site.find(RENDER_FOLDER).kind !== "outside" && isFolder(folder)) remove(folder);
}

function withoutRoster(site: Site, modules: Lock["modules"]): Change[] {
  if (!site.find(`${CONFIG_FOLDER}/config.toml`).content) return [];
  const config = new ConfigFiles(site);
  config.storeRoster(new Map(), modules);
  return config.team.changes();
}
