// Which modules an install is about, and where each comes from.

import {
  embeddedCodes,
  embeddedModule,
  moduleChoices,
  obtainModules,
  type ObtainRequest,
  type RecordedModule,
} from "../../modules/mod.ts";
import { readInstalledModule, requireAllFiles } from "../migrate/vendored_modules.ts";
import type { Hooks, InstallOptions, SourceOptions } from "../options.ts";
import type { WantedModule } from "../plan/module_files.ts";
import { type Lockfile, moduleCodes } from "../state/lockfile.ts";
import { CONFIG_FOLDER } from "../state/paths.ts";
import type { ProjectSnapshot } from "../state/snapshot.ts";
import type { InstallRequest } from "./request.ts";
import { isOwnLockfile } from "./trust.ts";

/** The modules that a command is about when it names none: those installed, or else the usual ones. */
export function defaultModules(previous: Lockfile | undefined, { customSources }: SourceOptions): string[] {
  if (previous) return moduleCodes(previous);
  return customSources?.length ? [] : moduleChoices().filter((it) => it.defaultSelected).map(({ code }) => code);
}

/** The lockfile's modules that have a source. */
export function recordedModules(lockfile?: Lockfile): RecordedModule[] {
  return lockfile?.modules.flatMap(({ code, version, source }) => source ? { code, version, source } : []) ?? [];
}

/** Reads each module from its source, or else from its installed files. `expected` has each owned file's hash. */
export async function gatherModules(
  snapshot: ProjectSnapshot,
  { previous, bmadInstall }: Pick<InstallRequest, "previous" | "bmadInstall">,
  options: InstallOptions & Pick<ObtainRequest, "exact">,
  { progress, acceptMajor }: Hooks,
  expected: ReadonlyMap<string, string>,
): Promise<Pick<InstallRequest, "modules" | "warnings" | "leftInPlace">> {
  const codes = new Set(["core", ...options.modules ?? defaultModules(previous, options)]);
  const locked = previous?.modules ?? [];
  const vendored = locked.filter(({ code, source }) => !source && !getsSource(code, options)).map(({ code }) => code);
  const keepsCore = vendored.includes("core");
  const { modules: obtained, missing, warnings } = await obtainModules({
    projectRoot: snapshot.root,
    ownLockfile: () => isOwnLockfile(snapshot),
    codes: [...codes].filter((code) => !vendored.includes(code)),
    exact: options.exact,
    customSources: options.customSources,
    channels: options,
    // Core is obtained whether it is wanted or not, and a frozen install must know it.
    recorded: [...recordedModules(previous), ...keepsCore ? [embeddedModule("core")] : []],
    frozen: options.frozen,
    progress,
    acceptMajor,
  });

  const modules: WantedModule[] = obtained
    .filter(({ code, source }) => !(keepsCore && code === "core" && source.kind === "embedded"));
  const order = ["core", ...[...locked, ...modules].map(({ code }) => code)];
  const leftInPlace: string[] = [];
  for (const record of locked) {
    const { code } = record;
    if (modules.some((module) => module.code === code)) continue;
    const stays = missing.some((module) => module.code === code) || (codes.has(code) && vendored.includes(code));
    if (!stays) {
      if (!options.exact) continue;
      warnings.push(`${code} is removed, since --modules names the whole set. \`troupe undo\` brings it back.`);
    } else if (bmadInstall && bmadInstall.folder !== CONFIG_FOLDER) {
      leftInPlace.push(`${bmadInstall.folder}/${code}`);
      warnings.push(`${code} stays in ${bmadInstall.folder}/ as it is: Troupe has no such module of its own.`);
    } else {
      const module = readInstalledModule(snapshot, record, expected);
      if (bmadInstall) {
        const isAbsent = record.skills.length > 0 && !module.skills.length;
        const state = isAbsent ? "stays, but its skills are not in this clone" : "keeps its own skills";
        warnings.push(`${code} ${state}: Troupe has no such module of its own.`);
      } else if (!record.source && !options.force) requireAllFiles(snapshot, record, module, expected);
      modules.push(module);
    }
  }
  return { modules: modules.sort((a, b) => order.indexOf(a.code) - order.indexOf(b.code)), warnings, leftInPlace };
}

/** Whether the options ask for a vendored module to come from the binary or from the registry. */
function getsSource(code: string, { replace, customSources, next, pins }: InstallOptions): boolean {
  const named = [...next ?? [], ...pins?.map((pin) => pin.split("=")[0]) ?? []];
  const embedded = (replace || customSources?.includes(`embedded:${code}`)) && embeddedCodes().includes(code);
  return embedded || named.includes(code);
}
