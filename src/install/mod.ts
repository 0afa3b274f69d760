// Installs, updates and removes skills, whole or not at all.
//
// An install has three stages. request/ turns the options into an `InstallRequest`, plan/ compares that with the disk
// and makes a `Plan`, and transaction/ applies the plan under a lock and a journal. state/ holds what is recorded about
// an install, tool_settings/ edits the tools' own files, and calls/ finds what skills and launchers call. migrate/ reads
// and adopts a BMad install, and takeover/ keeps what a replacement would break, and gives the account of it.

export { checkCalls } from "./calls/missing_targets.ts";
export { checkCommand, checkSkillsCommand } from "./command_check.ts";
export { type InstallResult, installWithHooks } from "./install.ts";
export { readBmadInstall } from "./migrate/bmad_install.ts";
export { findLegacyFiles } from "./migrate/legacy_files.ts";
export { describeScripts, findOverrideCalls, findPythonNeeds, pythonHint } from "./migrate/python_needs.ts";
export type { ChangeOptions, InstallOptions } from "./options.ts";
export { planIgnores } from "./plan/starter_files.ts";
export { skillsFolders } from "./request/selection.ts";
export { untrustedSources } from "./request/trust.ts";
export { type Lockfile, readLockfile } from "./state/lockfile.ts";
export { mirrorPath, OwnedFiles } from "./state/owned_files.ts";
export { belongsToModule, CONFIG_FOLDER, MANIFEST_FILE, skillFolderAround, skillsFolderAround } from "./state/paths.ts";
export { ProjectSnapshot } from "./state/snapshot.ts";
export { type ChangedFiles, type InstallStatus, installStatus } from "./status.ts";
export type { Account } from "./takeover/account.ts";
export { type ChangeReport, Transaction } from "./transaction/transaction.ts";
export { undo, type UndoResult } from "./undo.ts";
export { uninstall, type UninstallOptions, type UninstallResult } from "./uninstall.ts";
export { SKILL_COMMANDS } from "./tool_settings/skill_commands.ts";
