// A skill that has no counterpart outlives its module: it moves to a vendored module that exists only to hold such skills.

import { counterparts, otherNames } from "../../config/renames.ts";
import { readInstalledModule } from "../migrate/vendored_modules.ts";
import type { WantedModule } from "../plan/module_files.ts";
import { findModule, type LockedModule, type Lockfile, skillNames } from "../state/lockfile.ts";
import type { ProjectSnapshot } from "../state/snapshot.ts";

export const KEPT_MODULE = "bmad-kept";

/** The modules, with the kept skills as the last of them. A kept skill gives way once a source has one of its name. */
export function withKeptSkills(
  snapshot: ProjectSnapshot,
  previous: Lockfile,
  modules: readonly WantedModule[],
  expected: ReadonlyMap<string, string>,
  replace = false,
): WantedModule[] {
  const others = modules.filter(({ code }) => code !== KEPT_MODULE);
  const available = skillSet(others);
  const keptBefore = modules.find(({ code }) => code === KEPT_MODULE);
  const replaced = replace ? replacedModules(previous, modules) : [];
  const candidates = [...keptBefore?.skills.map(({ name }) => name) ?? [], ...replaced.flatMap(({ skills }) => skills)];
  const names = candidates.filter((name) =>
    replace ? !successorsOf(name, previous, available).length : !available.has(name)
  );
  const version = (keptBefore ?? replaced[0])?.version;
  if (!version || !names.length) return others;
  const record = { code: KEPT_MODULE, version, source: null, skills: names, agents: {} };
  const kept = readInstalledModule(snapshot, record, expected);
  return kept.skills.length ? [...others, kept] : others;
}

/** The vendored modules that now come from a source. */
export function replacedModules(previous: Lockfile | undefined, modules: readonly WantedModule[]): LockedModule[] {
  return modules.filter(({ source }) => source).flatMap(({ code }) => findModule(previous, code) ?? [])
    .filter(({ source }) => !source);
}

/** What takes the place of an installed skill. One that only forwards to another goes where that one goes. */
export function successorsOf(skill: string, previous: Lockfile, available: ReadonlySet<string>): string[] {
  const own = counterparts(skill, available);
  const target = otherNames(skill).find((name) => skillNames(previous).includes(name) && !available.has(name));
  return own.length || !target ? own : counterparts(target, available);
}

export function skillSet(modules: readonly WantedModule[]): Set<string> {
  return new Set(modules.flatMap(({ skills }) => skills.map(({ name }) => name)));
}
