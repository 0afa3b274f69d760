// Installs, updates and removes skills, whole or not at all.
//
// An install goes through three stages: request/ works out what was asked for, plan/ compares that with the disk, and
// transaction/ makes the changes under a lock and a journal. state/ holds what is recorded about an install, and
// migrate/ what is needed to take over a project from BMad Method.

export { findCommandFault } from "./command_check.ts";
export { install, type InstallResult, installWithHooks } from "./install.ts";
export { readBmadInstall } from "./migrate/bmad_install.ts";
export { findLegacyFiles } from "./migrate/legacy_files.ts";
export { describeScripts, findOverrideCalls, findPythonNeeds } from "./migrate/python_needs.ts";
export type { InstallOptions } from "./options.ts";
export { planIgnores } from "./plan/starter_files.ts";
export { skillsFolders } from "./request/selection.ts";
export { type Lockfile, readLockfile } from "./state/lockfile.ts";
export { homeFoldersOf, mirrorPath, OwnedFiles } from "./state/owned_files.ts";
export { belongsToModule, CONFIG_FOLDER, MANIFEST_FILE, skillFolderAround, skillsFolderAround } from "./state/paths.ts";
export { ProjectSnapshot } from "./state/snapshot.ts";
export { type ChangedFiles, type InstallStatus, installStatus } from "./status.ts";
export { Transaction } from "./transaction/transaction.ts";
