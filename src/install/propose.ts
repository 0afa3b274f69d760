// The second half of an install: from a request and the disk to the exact changes.

import { mirrorText } from "../config/mirrors.ts";
import type { Table, TableNode } from "../formats/tree.ts";
import { TroupeError } from "../system/errors.ts";
import { agentHash, agentTable, ConfigFiles } from "./config_files.ts";
import { homeFoldersOf, Ledger, mirrorHashes, mirrorPath } from "./ledger.ts";
import { formatLock, type Lock, type LockedModule } from "./lock.ts";
import { planManifest } from "./manifest.ts";
import type { InstallOptions } from "./options.ts";
import { isHomePath, isWithin, LOCK_FILE, skillFolderAround } from "./paths.ts";
import { type Plan, planChanges, rewrite, type States } from "./plan.ts";
import { carryAnswers } from "./reference.ts";
import type { Request } from "./request.ts";
import { planIgnores, planStubs } from "./seeds.ts";
import type { Proposal } from "./session.ts";
import { contentOf, type Site } from "./site.ts";
import { wantedFiles, type WantedModule } from "./wanted.ts";

const THAW = "Run `troupe update` to bring the lock up to date.";

export function propose(
  site: Site,
  request: Request,
  options: InstallOptions,
  command: string,
): Proposal & { lock: Lock } {
  const { earlier, reference, selection, modules } = request;
  const config = editConfig(site, request);
  const files = wantedFiles(modules, selection);
  // A path that the lock lacks was someone else's when the lock was written.
  for (const path of options.frozen ? files.keys() : []) {
    if (!isHomePath(path) && !earlier!.files[path]) files.delete(path);
  }
  const ledger = new Ledger(site, earlier, homeFoldersOf(selection, earlier));
  const plan = planChanges(statesOf(site, request, files, ledger, config.central()), options.force);
  const owned = ownedFiles(files, plan, modules, ledger);
  const lock: Lock = {
    ...selection,
    modules: modules.map((module) => lockedModule(module, earlier)),
    files: Object.fromEntries([...owned].filter(([path]) => !isHomePath(path))),
  };

  const team = config.team.changes();
  if (options.frozen) {
    const refuse = (path: string | undefined, state: string, hint: string): void => {
      if (path) throw new TroupeError(`Cannot install --frozen: ${state}`, { file: site.absolute(path), hint });
    };
    const differing = Object.keys(earlier!.files).find((path) => lock.files[path] !== earlier!.files[path]);
    const edited = plan.kept.find(({ path }) => files.has(path) && command !== "doctor");
    refuse(differing, "this file would not be the one that the lock records", THAW);
    refuse(team[0]?.path, "the team's answers would change", `Restore the file from git. Or: ${THAW}`);
    refuse(edited?.path, "this file has been edited", "Add --force to replace it and keep a backup.");
  }

  const locking = options.frozen ? [] : rewrite(site, LOCK_FILE, formatLock(lock));
  const content = [...team, ...config.user.changes(), ...plan.changes];
  const replacing = options.replace && earlier?.modules.some(({ source }) => !source);
  const changes = [
    ...planIgnores(site),
    ...replacing ? content.map((change) => ({ ...change, backUp: change.before !== undefined })) : content,
    ...planStubs(site),
    ...ledger.planRecords(owned, plan),
    ...planManifest(site, lock, reference ? undefined : earlier, team.length + locking.length > 0),
    ...locking,
  ];
  return { command, changes, kept: plan.kept, make: request.folders, lock };
}

function statesOf(site: Site, request: Request, files: States["wanted"], ledger: Ledger, central: TableNode): States {
  const { earlier, reference, modules } = request;
  const written = ledger.written((path) => files.has(path));
  // A module that stays may still run the scripts that came with it.
  for (const path of reference && modules.some(({ source }) => !source) ? written.keys() : []) {
    if (isWithin("_bmad/scripts", path)) written.delete(path);
  }
  for (const { code } of [...modules, ...earlier?.modules ?? []]) {
    if (!written.has(mirrorPath(code))) written.set(mirrorPath(code), mirrorHashes(site, mirrorPath(code)));
  }
  const mirrors = modules.map(({ code }) => [mirrorPath(code), contentOf(mirrorText(central, code))] as const);
  return { wanted: new Map([...files, ...mirrors]), written, found: (path) => site.find(path) };
}

/** The hash to record for each file that will be ours. */
function ownedFiles(files: States["wanted"], plan: Plan, modules: WantedModule[], ledger: Ledger): Map<string, string> {
  const owned = new Map([...files].filter(([path]) => !plan.yielded.has(path)).map(([path, { hash }]) => [path, hash]));
  // A kept module is read from the disk, where an edit would pass for what Troupe wrote.
  for (const [path, hash] of ledger.expected()) {
    if (owned.has(path) && modules.some((module) => !module.source && holds(module, path))) owned.set(path, hash);
  }
  return owned;
}

function editConfig(site: Site, { earlier, reference, modules, settings }: Request): ConfigFiles {
  const config = new ConfigFiles(site);
  if (reference) carryAnswers(site, reference, config);
  config.store(settings);
  const isKept = ({ code }: LockedModule): boolean => modules.some((module) => module.code === code && !module.source);
  config.storeRoster(new Map(modules.flatMap(rosterOf)), earlier?.modules.filter((module) => !isKept(module)) ?? []);
  return config;
}

function rosterOf({ code, definition }: WantedModule): [string, Table][] {
  return definition.agents.map((agent) => [agent.code, agentTable(agent, code)]);
}

function lockedModule(module: WantedModule, earlier?: Lock): LockedModule {
  const { code, version, source, skills } = module;
  if (!source) return earlier!.modules.find((locked) => locked.code === code)!;
  const agents = Object.fromEntries(rosterOf(module).map(([agent, table]) => [agent, agentHash(table)]));
  return { code, version, source, skills: skills.map(({ name }) => name), agents };
}

function holds({ code, skills }: WantedModule, path: string): boolean {
  const skill = skillFolderAround(path)?.split("/").at(-1);
  return isWithin(`_bmad/${code}`, path) || skills.some(({ name }) => name === skill);
}
