// The second half of an install: from a request and the disk to the exact changes.

import type { Table } from "../../formats/tree.ts";
import { TroupeError } from "../../system/errors.ts";
import { carriedConfig } from "../migrate/import_answers.ts";
import { isKept } from "../migrate/vendored_modules.ts";
import type { InstallOptions } from "../options.ts";
import type { InstallRequest } from "../request/request.ts";
import { formatLockfile, type LockedModule, type Lockfile } from "../state/lockfile.ts";
import { homeFoldersOf, mirrorPath, OwnedFiles } from "../state/owned_files.ts";
import { isHomePath, LOCK_FILE } from "../state/paths.ts";
import type { ProjectSnapshot } from "../state/snapshot.ts";
import type { Proposal } from "../transaction/transaction.ts";
import { type FileChange, type KeptFile, type Plan, planChanges, planRewrite } from "./compare.ts";
import { agentHash, agentTable, type ConfigFiles } from "./config_files.ts";
import { planManifest } from "./manifest.ts";
import type { WantedModule } from "./module_files.ts";
import { type FolderPlan, planFolders } from "./output_folders.ts";
import { planIgnores, planStubs } from "./starter_files.ts";
import { type InstallStates, isManifestPath, targetState } from "./target_state.ts";

/** The changes, and the project as they leave it. */
export interface InstallProposal extends Proposal, Pick<FolderPlan, "moves" | "warnings"> {
  lock: Lockfile;
  files: InstallStates["files"];
}

const THAW = "Run `troupe update` to bring the lock up to date.";

export function planInstall(
  snapshot: ProjectSnapshot,
  request: InstallRequest,
  options: InstallOptions,
  command: string,
): InstallProposal {
  const { earlier, reference, selection } = request;
  const config = carriedConfig(snapshot, request);
  const { changes: moved, ...folders } = planFolders(snapshot, request.definitions, request.settings, config.central());
  storeAnswers(config, request);

  const ownedFiles = new OwnedFiles(snapshot, earlier, homeFoldersOf(selection, earlier));
  const { files, ...states } = targetState({ snapshot, request, ownedFiles, config }, options);
  const plan = planChanges(states, options.force);
  const owned = hashesToRecord(files, plan);
  const lock = lockOf(request, owned);

  const team = config.team.changes();
  if (options.frozen) {
    const edited = command === "doctor" ? [] : plan.kept.filter(({ path }) => files.has(path));
    checkFrozen(snapshot, lock, earlier!, team, edited);
  }
  const locking = options.frozen ? [] : planRewrite(snapshot, LOCK_FILE, formatLockfile(lock));
  const changes = [
    ...planIgnores(snapshot),
    ...withBackups([...team, ...config.user.changes(), ...plan.changes], request),
    ...moved,
    ...planStubs(snapshot),
    ...ownedFiles.planRecords(owned, plan),
    ...planManifest(snapshot, lock, reference ? undefined : earlier, team.length + locking.length > 0),
    ...locking,
  ];
  return { command, changes, kept: plan.kept, ...folders, lock, files };
}

function storeAnswers(config: ConfigFiles, { earlier, modules, settings }: InstallRequest): void {
  config.store(settings);
  const renewed = earlier?.modules.filter(({ code }) => !isKept(modules, code)) ?? [];
  config.storeRoster(new Map(modules.flatMap(rosterOf)), renewed);
}

/** The hash to record for each file that will be ours. */
function hashesToRecord(files: InstallStates["files"], { blockedPaths }: Plan): Map<string, string> {
  const ours = [...files].filter(([path]) => !blockedPaths.has(path));
  return new Map(ours.map(([path, { hash, recorded }]) => [path, recorded ?? hash]));
}

function lockOf({ selection, modules, earlier }: InstallRequest, owned: ReadonlyMap<string, string>): Lockfile {
  return {
    ...selection,
    modules: modules.map((module) => lockedModule(module, earlier)),
    files: Object.fromEntries([...owned].filter(([path]) => !isHomePath(path))),
  };
}

function lockedModule(module: WantedModule, earlier?: Lockfile): LockedModule {
  const { code, version, source } = module;
  const skills = module.skills.map(({ name }) => name);
  if (!source) {
    const locked = earlier!.modules.find((other) => other.code === code)!;
    // A source that is out of reach may come back, and bring the missing skills with it.
    return locked.source ? locked : { ...locked, skills };
  }
  const agents = Object.fromEntries(rosterOf(module).map(([agent, table]) => [agent, agentHash(table)]));
  return { code, version, source, skills, agents };
}

function rosterOf({ code, definition }: WantedModule): [string, Table][] {
  return definition.agents.map((agent) => [agent.code, agentTable(agent, code)]);
}

/** Refuses a frozen install that would not leave the project as `earlier` records it. */
function checkFrozen(
  snapshot: ProjectSnapshot,
  lock: Lockfile,
  earlier: Lockfile,
  team: readonly FileChange[],
  edited: readonly KeptFile[],
): void {
  const refuse = (path: string | undefined, state: string, hint: string): void => {
    if (path) throw new TroupeError(`Cannot install --frozen: ${state}`, { file: snapshot.absolute(path), hint });
  };
  const differing = Object.keys(earlier.files).find((path) => lock.files[path] !== earlier.files[path]);
  refuse(differing, "this file would not be the one that the lock records", THAW);
  refuse(team[0]?.path, "the team's answers would change", `Restore the file from git. Or: ${THAW}`);
  refuse(edited[0]?.path, "this file has been edited", "Add --force to replace it and keep a backup.");
}

/** Marks what came with the project and may hold work that no hash reveals, or that no source can bring back. */
function withBackups(changes: readonly FileChange[], { earlier, reference, replacing }: InstallRequest): FileChange[] {
  const mirrors = reference?.lock.modules.map(({ code }) => mirrorPath(code)) ?? [];
  const hasTheirTables = earlier?.modules.every(({ source }) => !source);
  const isPrecious = ({ path, before }: FileChange): boolean =>
    replacing || (isManifestPath(path) && !!hasTheirTables) ||
    (mirrors.includes(path) && before!.hash !== earlier!.files[path]);
  return changes.map((change) => change.before && isPrecious(change) ? { ...change, backUp: true } : change);
}
