import { plural } from "../formats/words.ts";
import { isFolder } from "../fs/stat.ts";
import { remove } from "../fs/write.ts";
import { TroupeError } from "../system/errors.ts";
import { readBmadInstall } from "./migrate/bmad_install.ts";
import type { ChangeOptions } from "./options.ts";
import { type FileChange, planChanges, planRewrite } from "./plan/compare.ts";
import { ConfigFiles } from "./plan/config_files.ts";
import { requireInstallRoot } from "./request/selection.ts";
import { findModule, type Lockfile, moduleCodes, readLockfile } from "./state/lockfile.ts";
import { homeFoldersOf, mirrorHashes, mirrorPath, OwnedFiles } from "./state/owned_files.ts";
import { CONFIG_FOLDER, LOCKFILE, MANIFEST_FILE, skillNameOf } from "./state/paths.ts";
import type { ProjectSnapshot } from "./state/snapshot.ts";
import { KEPT_MODULE } from "./takeover/kept_skills.ts";
import { spareLoadedFiles } from "./takeover/takeover.ts";
import { planToolSettingsRemoval } from "./tool_settings/tool_settings.ts";
import type { Disk } from "./transaction/disk.ts";
import { type ChangeReport, Transaction } from "./transaction/transaction.ts";

const RENDER_FOLDER = `${CONFIG_FOLDER}/render`;
/** Troupe's files that the lockfile does not list. */
const UNLISTED = [`${RENDER_FOLDER}/.gitignore`, MANIFEST_FILE, LOCKFILE];
const NOT_IN_HOME = "The tools' home folders hold no skills of this project. If CLAUDE_CONFIG_DIR or CODEX_HOME was " +
  "set for the install, run `troupe undo`, set it again, and uninstall.";

/** What an uninstall did. */
export interface UninstallResult extends ChangeReport {
  /** What stays behind, and why. */
  warnings: string[];
}

/** How to uninstall. */
export interface UninstallOptions extends ChangeOptions {
  /** Remove edited files too, after backing them up. */
  force?: boolean;
}

/** Removes what Troupe owns. The answers, the overrides and the outputs stay, and so does an edited file. */
export function uninstall(options: UninstallOptions, disk?: Disk): UninstallResult {
  const root = requireInstallRoot(options.directory);
  const transaction = new Transaction(root, options, disk);
  return transaction.locked(homeFoldersOf(readLockfile(root)), (snapshot) => {
    const lockfile = readLockfile(snapshot.root);
    if (!lockfile && readBmadInstall(root)) {
      throw new TroupeError("Cannot uninstall: BMad Method installed this project, so Troupe owns nothing in it", {
        hint: "Run `troupe adopt` first, or use its own uninstaller.",
      });
    }

    // Without a lockfile, the local record still knows the edited files that the last uninstall left.
    const ownedFiles = new OwnedFiles(snapshot, lockfile);
    const unedited = ownedFiles.uneditedHashes();
    for (const path of moduleCodes(lockfile).map(mirrorPath)) unedited.set(path, mirrorHashes(snapshot, path));
    const keptSkills = findModule(lockfile, KEPT_MODULE)?.skills ?? [];
    for (const path of unedited.keys()) if (keptSkills.includes(skillNameOf(path) ?? "")) unedited.delete(path);
    const loaded = spareLoadedFiles(snapshot, lockfile, { wanted: new Map(), unedited });
    const plan = planChanges(snapshot, new Map(), unedited, options.force);
    if (lockfile) plan.changes.push(...withoutRoster(snapshot, lockfile.modules));
    plan.changes.push(...ownedFiles.planRecords(new Map(), plan.kept));
    if (lockfile) plan.changes.push(...UNLISTED.flatMap((path) => planRewrite(snapshot, path, undefined)));
    const settings = planToolSettingsRemoval(snapshot);
    plan.changes.push(...settings.changes);
    plan.kept.push(...settings.kept);
    const report = transaction.commit(snapshot, "uninstall", plan);
    if (lockfile && !options.dryRun) dropRendered(snapshot);
    const warnings = [...settings.warnings];
    if (keptSkills.length) {
      warnings.push(`These skills stay, since nothing could bring them back: ${keptSkills.join(", ")}.`);
    }
    if (loaded.length) {
      const [{ path, loaded_by }] = loaded;
      warnings.push(
        `Left ${plural(loaded.length, "file")} that something still loads, such as ${path} for ${loaded_by}.`,
      );
    }
    if (lockfile?.global && !ownedFiles.isInHomeFolder) warnings.push(NOT_IN_HOME);
    return { ...report, warnings };
  });
}

/** Rendered skills are made afresh on each use, so they need no place in the journal. */
function dropRendered(snapshot: ProjectSnapshot): void {
  const folder = snapshot.absolute(RENDER_FOLDER);
  if (snapshot.find(RENDER_FOLDER).kind !== "outside" && isFolder(folder)) remove(folder);
}

function withoutRoster(snapshot: ProjectSnapshot, modules: Lockfile["modules"]): FileChange[] {
  if (!snapshot.content(`${CONFIG_FOLDER}/config.toml`)) return [];
  const config = new ConfigFiles(snapshot);
  config.storeRoster(new Map(), modules);
  return config.team.changes();
}
