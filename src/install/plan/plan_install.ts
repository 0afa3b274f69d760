// The second stage of an install: from a request and the disk to the exact changes.

import type { Table } from "../../formats/tree.ts";
import { TroupeError } from "../../system/errors.ts";
import { openConfig } from "../migrate/import_answers.ts";
import { isVendored } from "../migrate/vendored_modules.ts";
import type { InstallRequest } from "../request/request.ts";
import { findModule, formatLockfile, type LockedModule, type Lockfile, moduleCodes } from "../state/lockfile.ts";
import { mirrorPath, OwnedFiles } from "../state/owned_files.ts";
import { isHomePath, LOCKFILE } from "../state/paths.ts";
import type { ProjectSnapshot } from "../state/snapshot.ts";
import { type AgentRules, planAgentRules } from "../takeover/agent_rules.ts";
import { type Takeover, takeOver } from "../takeover/takeover.ts";
import { filesWithBriefing } from "../tool_settings/injected_briefing.ts";
import { allowedPrefixes } from "../tool_settings/skill_commands.ts";
import { planToolSettings } from "../tool_settings/tool_settings.ts";
import { type FileChange, type Plan, planChanges, planRewrite } from "./compare.ts";
import { agentHash } from "./config_files.ts";
import { planManifest } from "./manifest.ts";
import type { WantedFile, WantedModule } from "./module_files.ts";
import { type FolderPlan, planFolders } from "./output_folders.ts";
import { planIgnores, planStubs } from "./starter_files.ts";
import { isManifestPath, targetState } from "./target_state.ts";

/** A plan, with the lockfile and the modules' files as it leaves them. */
export interface InstallPlan extends Plan, Pick<FolderPlan, "moves" | "relocations" | "warnings"> {
  lockfile: Lockfile;
  files: Map<string, WantedFile>;
  /** The starts of the command lines that the tools may run unasked. */
  allowed: string[];
  takeover: Takeover;
  agentRules: AgentRules;
}

const UPDATE_LOCKFILE_HINT = "Run `troupe update` to bring the lockfile up to date.";

export function planInstall(snapshot: ProjectSnapshot, request: InstallRequest): InstallPlan {
  const { previous, bmadInstall, selection, modules, frozen } = request;
  const config = openConfig(snapshot, request);
  const folders = planFolders(snapshot, request, config.central());
  config.store(request.answers);
  const refreshed = previous?.modules.filter(({ code }) => !isVendored(modules, code)) ?? [];
  config.storeRoster(new Map(modules.flatMap(rosterOf)), refreshed);

  const ownedFiles = new OwnedFiles(snapshot, previous, selection);
  const { files, wanted, unedited } = targetState(snapshot, request, ownedFiles, config);
  const takeover = takeOver(snapshot, request, { wanted, unedited });
  const agentRules = planAgentRules(snapshot, request);
  const { commands = { isNew: false } } = request;
  const allowed = commands.allow ? allowedPrefixes(selection.command, files) : [];
  const settings = planToolSettings(snapshot, selection, commands, allowed);
  if (commands.allow) {
    for (const [path, content] of filesWithBriefing(snapshot, wanted, selection.command, settings.changes)) {
      wanted.set(path, content);
    }
  }
  const { changes: fileChanges, kept, blockedPaths } = planChanges(snapshot, wanted, unedited, request.force);
  const owned = new Map<string, string>();
  for (const [path, file] of files) if (!blockedPaths.has(path)) owned.set(path, file.originalHash ?? file.hash);
  const lockfile: Lockfile = {
    ...selection,
    modules: modules.map((module) => lockedModule(module, previous)),
    files: Object.fromEntries([...owned].filter(([path]) => !isHomePath(path))),
  };

  const teamChanges = config.team.changes();
  if (frozen) {
    const refuse = (path: string | undefined, state: string, hint: string): void => {
      if (path) throw new TroupeError(`Cannot install --frozen: ${state}`, { file: snapshot.absolute(path), hint });
    };
    const differing = Object.keys(frozen.files).find((path) => lockfile.files[path] !== frozen.files[path]);
    const edited = request.operation === "doctor" ? undefined : kept.find(({ path }) => files.has(path));
    refuse(differing, "this file would not be the one that the lockfile records", UPDATE_LOCKFILE_HINT);
    const restore = `Restore the file from git. Or: ${UPDATE_LOCKFILE_HINT}`;
    refuse(teamChanges[0]?.path, "the team's answers would change", restore);
    refuse(edited?.path, "this file has been edited", "Add --force to replace it and keep a backup.");
  }
  const lockfileChanges = frozen ? [] : planRewrite(snapshot, LOCKFILE, formatLockfile(lockfile));
  const hasChanged = teamChanges.length + lockfileChanges.length > 0;
  const changes = [
    ...planIgnores(snapshot),
    ...[...teamChanges, ...config.user.changes(), ...fileChanges, ...agentRules.changes]
      .map((change) => needsBackup(change, request) ? { ...change, backUp: true } : change),
    ...folders.changes,
    ...planStubs(snapshot),
    ...settings.changes,
    ...ownedFiles.planRecords(owned, kept),
    ...planManifest(snapshot, lockfile, bmadInstall ? undefined : previous, hasChanged),
    ...lockfileChanges,
  ];
  const warnings = [...folders.warnings, ...settings.warnings];
  return {
    ...folders,
    changes,
    kept: [...kept, ...settings.kept],
    warnings,
    lockfile,
    files,
    allowed,
    takeover,
    agentRules,
  };
}

function lockedModule(module: WantedModule, previous?: Lockfile): LockedModule {
  const { code, version, source } = module;
  const skills = module.skills.map(({ name }) => name);
  const locked = findModule(previous, code);
  // A source that is out of reach may come back, and bring the missing skills with it.
  if (!source && locked) return locked.source ? locked : { ...locked, skills };
  const agents = Object.fromEntries(rosterOf(module).map(([agent, table]) => [agent, agentHash(table)]));
  return { code, version, source, skills, agents };
}

/** The module's `[agents.…]` tables, by code. */
function rosterOf({ code: module, definition }: WantedModule): [string, Table][] {
  return definition.agents.map(({ code, team, name, title, icon, description }) => {
    return [code, { module, team, name, title, icon, description }];
  });
}

/** Whether a file came with the project and may hold work that no hash reveals, or that no source can bring back. */
function needsBackup({ path, before }: FileChange, { previous, bmadInstall, replacing }: InstallRequest): boolean {
  if (!before || !previous) return false;
  if (replacing || (isManifestPath(path) && previous.modules.every(({ source }) => !source))) return true;
  const isModuleConfig = moduleCodes(bmadInstall?.lockfile).map(mirrorPath).includes(path);
  return isModuleConfig && before.hash !== previous.files[path];
}
