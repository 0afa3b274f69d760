// The second half of an install: from a request and the disk to the exact changes.

import type { Table } from "../../formats/tree.ts";
import { TroupeError } from "../../system/errors.ts";
import { carriedConfig } from "../migrate/import_answers.ts";
import { isKept } from "../migrate/vendored_modules.ts";
import type { InstallOptions } from "../options.ts";
import type { Request } from "../request/request.ts";
import { formatLock, type Lock, type LockedModule } from "../state/lockfile.ts";
import { homeFoldersOf, Ledger, mirrorPath } from "../state/owned_files.ts";
import { isHomePath, LOCK_FILE } from "../state/paths.ts";
import type { Site } from "../state/snapshot.ts";
import type { Proposal } from "../transaction/transaction.ts";
import { type Change, type Kept, type Plan, planChanges, rewrite } from "./compare.ts";
import { agentHash, agentTable, type ConfigFiles } from "./config_files.ts";
import { planManifest } from "./manifest.ts";
import type { WantedModule } from "./module_files.ts";
import { type FolderPlan, planFolders } from "./output_folders.ts";
import { planIgnores, planStubs } from "./starter_files.ts";
import { type InstallStates, isTable, statesOf } from "./target_state.ts";

/** The changes, and the project as they leave it. */
export interface InstallProposal extends Proposal, Pick<FolderPlan, "moves" | "warnings"> {
  lock: Lock;
  files: InstallStates["files"];
}

const THAW = "Run `troupe update` to bring the lock up to date.";

export function propose(site: Site, request: Request, options: InstallOptions, command: string): InstallProposal {
  const { earlier, reference, selection } = request;
  const config = carriedConfig(site, request);
  const { changes: moved, ...folders } = planFolders(site, request.definitions, request.settings, config.central());
  storeAnswers(config, request);

  const ledger = new Ledger(site, earlier, homeFoldersOf(selection, earlier));
  const { files, ...states } = statesOf({ site, request, ledger, config }, options);
  const plan = planChanges(states, options.force);
  const owned = ownedFiles(files, plan);
  const lock = lockOf(request, owned);

  const team = config.team.changes();
  if (options.frozen) {
    const edited = command === "doctor" ? [] : plan.kept.filter(({ path }) => files.has(path));
    checkFrozen(site, lock, earlier!, team, edited);
  }
  const locking = options.frozen ? [] : rewrite(site, LOCK_FILE, formatLock(lock));
  const changes = [
    ...planIgnores(site),
    ...withBackups([...team, ...config.user.changes(), ...plan.changes], request),
    ...moved,
    ...planStubs(site),
    ...ledger.planRecords(owned, plan),
    ...planManifest(site, lock, reference ? undefined : earlier, team.length + locking.length > 0),
    ...locking,
  ];
  return { command, changes, kept: plan.kept, ...folders, lock, files };
}

function storeAnswers(config: ConfigFiles, { earlier, modules, settings }: Request): void {
  config.store(settings);
  const renewed = earlier?.modules.filter(({ code }) => !isKept(modules, code)) ?? [];
  config.storeRoster(new Map(modules.flatMap(rosterOf)), renewed);
}

/** The hash to record for each file that will be ours. */
function ownedFiles(files: InstallStates["files"], { yielded }: Plan): Map<string, string> {
  const ours = [...files].filter(([path]) => !yielded.has(path));
  return new Map(ours.map(([path, { hash, recorded }]) => [path, recorded ?? hash]));
}

function lockOf({ selection, modules, earlier }: Request, owned: ReadonlyMap<string, string>): Lock {
  return {
    ...selection,
    modules: modules.map((module) => lockedModule(module, earlier)),
    files: Object.fromEntries([...owned].filter(([path]) => !isHomePath(path))),
  };
}

function lockedModule(module: WantedModule, earlier?: Lock): LockedModule {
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
function checkFrozen(site: Site, lock: Lock, earlier: Lock, team: readonly Change[], edited: readonly Kept[]): void {
  const refuse = (path: string | undefined, state: string, hint: string): void => {
    if (path) throw new TroupeError(`Cannot install --frozen: ${state}`, { file: site.absolute(path), hint });
  };
  const differing = Object.keys(earlier.files).find((path) => lock.files[path] !== earlier.files[path]);
  refuse(differing, "this file would not be the one that the lock records", THAW);
  refuse(team[0]?.path, "the team's answers would change", `Restore the file from git. Or: ${THAW}`);
  refuse(edited[0]?.path, "this file has been edited", "Add --force to replace it and keep a backup.");
}

/** Marks what came with the project and may hold work that no hash reveals, or that no source can bring back. */
function withBackups(changes: readonly Change[], { earlier, reference, replacing }: Request): Change[] {
  const mirrors = reference?.lock.modules.map(({ code }) => mirrorPath(code)) ?? [];
  const hasTheirTables = earlier?.modules.every(({ source }) => !source);
  const isPrecious = ({ path, before }: Change): boolean =>
    replacing || (isTable(path) && !!hasTheirTables) ||
    (mirrors.includes(path) && before!.hash !== earlier!.files[path]);
  return changes.map((change) => change.before && isPrecious(change) ? { ...change, backUp: true } : change);
}
