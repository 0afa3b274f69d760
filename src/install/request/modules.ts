// Which modules an install is about, and where each comes from.

import {
  embeddedCodes,
  embeddedModule,
  moduleChoices,
  obtainModules,
  type ObtainRequest,
  type RecordedModule,
} from "../../modules/mod.ts";
import type { BmadInstall } from "../migrate/bmad_install.ts";
import { keptModule, requireWhole } from "../migrate/vendored_modules.ts";
import type { Hooks, InstallOptions, SourceOptions } from "../options.ts";
import type { WantedModule } from "../plan/module_files.ts";
import type { LockedModule, Lockfile } from "../state/lockfile.ts";
import { CONFIG_FOLDER } from "../state/paths.ts";
import type { ProjectSnapshot } from "../state/snapshot.ts";

/** What a project has: Troupe's lock, or the install that is being taken over, described as one. */
export interface Installed {
  earlier?: Lockfile;
  reference?: BmadInstall;
}

interface Gathered {
  modules: WantedModule[];
  warnings: string[];
}

/** The modules that a command is about when it names none: those installed, or else the usual ones. */
export function defaultModules(earlier: Lockfile | undefined, { customSources }: SourceOptions): string[] {
  if (earlier) return earlier.modules.map(({ code }) => code);
  return customSources?.length ? [] : moduleChoices().filter((it) => it.defaultSelected).map(({ code }) => code);
}

export function recordedModules(lock?: Lockfile): RecordedModule[] {
  return lock?.modules.flatMap(({ code, version, source }) => source ? { code, version, source } : []) ?? [];
}

/** Each module from its source, or else as it is installed. `expected` has the hash of each file that is ours. */
export async function gatherModules(
  snapshot: ProjectSnapshot,
  installed: Installed,
  options: InstallOptions & Pick<ObtainRequest, "exact">,
  { progress, acceptMajor }: Hooks,
  expected: ReadonlyMap<string, string>,
): Promise<Gathered> {
  const { earlier } = installed;
  const codes = new Set(["core", ...options.modules ?? defaultModules(earlier, options)]);
  const locked = earlier?.modules ?? [];
  const sourceless = locked.filter(({ code, source }) => !source && !getsSource(code, options)).map(({ code }) => code);
  const keepsCore = sourceless.includes("core");
  const { modules, missing, warnings } = await obtainModules({
    projectRoot: snapshot.root,
    codes: [...codes].filter((code) => !sourceless.includes(code)),
    exact: options.exact,
    customSources: options.customSources,
    channels: options,
    // Core is obtained whether it is wanted or not, and a frozen install must know it.
    recorded: [...recordedModules(earlier), ...keepsCore ? [embeddedModule("core")] : []],
    frozen: options.frozen,
    progress,
    acceptMajor,
  });

  const fresh = modules.filter(({ code, source }) => !(keepsCore && code === "core" && source.kind === "embedded"));
  const staying = locked.filter(({ code }) =>
    missing.some((record) => record.code === code) ||
    (codes.has(code) && sourceless.includes(code) && !fresh.some((module) => module.code === code))
  );
  const kept = keepInstalled(snapshot, installed, staying, expected, options.force);
  const order = ["core", ...[...locked, ...fresh].map(({ code }) => code)];
  const leaving = locked.filter(({ code }) => ![...fresh, ...staying].some((module) => module.code === code));
  return {
    modules: [...fresh, ...kept.modules].sort((a, b) => order.indexOf(a.code) - order.indexOf(b.code)),
    warnings: [...warnings, ...kept.warnings, ...options.exact ? leaving.map(removalWarning) : []],
  };
}

/** The modules that no source supplies, read from their installed files. */
function keepInstalled(
  snapshot: ProjectSnapshot,
  { reference }: Installed,
  staying: readonly LockedModule[],
  expected: ReadonlyMap<string, string>,
  force = false,
): Gathered {
  const canStay = !reference || reference.folder === CONFIG_FOLDER;
  const fate = canStay ? "keeps its own skills" : "is left out";
  const warnings = reference ? staying.map(({ code }) => `${code} ${fate}: Troupe has no such module of its own.`) : [];
  const modules = (canStay ? staying : []).map((record) => {
    const module = keptModule(snapshot, record, expected);
    if (!record.source && !reference && !force) requireWhole(snapshot, record, module, expected);
    return module;
  });
  return { modules, warnings };
}

function removalWarning({ code }: LockedModule): string {
  return `${code} is removed, since --modules names the whole set. \`troupe undo\` brings it back.`;
}

/** Whether the options ask for a module that has no source to come from the binary or from the registry. */
function getsSource(code: string, { replace, customSources, next, pins }: InstallOptions): boolean {
  const named = [...next ?? [], ...pins?.map((pin) => pin.split("=")[0]) ?? []];
  const embedded = (replace || customSources?.includes(`embedded:${code}`)) && embeddedCodes().includes(code);
  return embedded || named.includes(code);
}
