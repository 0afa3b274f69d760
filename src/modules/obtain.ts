import { didYouMean } from "../formats/words.ts";
import { VERSION } from "../system/build.ts";
import { TroupeError } from "../system/errors.ts";
import { type ChannelFlags, readChannelFlags, type VersionSpecs } from "./channels.ts";
import type { Module, RecordedModule } from "./module.ts";
import { moduleChoices, officialModule } from "./registry.ts";
import { embeddedCodes, embeddedModule } from "./sources/embedded.ts";
import type { Sources } from "./sources/sources.ts";

export interface ObtainRequest {
  /** Absolute. Paths in the lockfile start here. */
  projectRoot: string;
  /** Whether the user's own install wrote `recorded`, so that its sources are their own choice. */
  ownLockfile?: () => boolean;
  /** Every module wanted by code, the installed ones that stay included. `core` is always added. */
  codes: readonly string[];
  /** The user named `codes` as the whole set: a custom source that has any of them gives no others. */
  exact?: boolean;
  /**
   * As typed: a relative path starts at the working directory. Their modules are added, and each takes the place of
   * any other with its code. `embedded:CODE` gives a module back to the binary.
   */
  customSources?: readonly string[];
  channels?: ChannelFlags;
  /** What the lockfile holds. A code in `codes` comes from its recorded source, if it has one. */
  recorded?: readonly RecordedModule[];
  /** Exactly the recorded bytes, or an error. A custom source then only says where else to get them. */
  frozen?: boolean;
  /** Called before each step that waits on a remote. */
  progress?: (text: string) => void;
  /** Asks whether to take a major upgrade. Without it, each is held with a warning. */
  acceptMajor?: (code: string, from: string, to: string) => boolean;
}

interface Obtained {
  /** `core` first, then as they were asked for. */
  modules: Module[];
  /** Recorded modules whose source is unavailable, and which stay as installed. Each has a warning. */
  missing: RecordedModule[];
  warnings: string[];
}

/** Gets and checks every module of a request. It writes only to the cache. */
export async function obtainModules(request: ObtainRequest): Promise<Obtained> {
  const { customSources = [], recorded = [], frozen = false, progress = () => {} } = request;
  const warnings = new Set<string>();
  const warn = (text: string): void => void warnings.add(text);
  const recordOf = (code: string): RecordedModule | undefined => recorded.find((record) => record.code === code);
  const canonical = (code: string): string => recordOf(code) ? code : officialModule(code)?.code ?? code;
  const asked = readChannelFlags(request.channels ?? {}, canonical, warn);
  const versions = frozen ? { named: new Map() } : asked;

  const context = { ...request, recorded, versions, frozen, progress, warn };
  let loaded: Sources | undefined;
  const sources = async (): Promise<Sources> => loaded ??= new (await import("./sources/sources.ts")).Sources(context);

  const named = request.exact && !frozen ? ["core", ...request.codes, ...request.codes.map(canonical)] : [];
  const custom = new Map<string, Module>();
  for (const typed of new Set(customSources)) {
    const code = embeddedCodes().find((code) => typed === `embedded:${code}`);
    const offered = code ? [embeddedModule(code)] : await (await sources()).custom(typed);
    for (const module of chooseFrom(offered, named, warn)) addOnce(custom, module);
  }

  const byCode = async (code: string, record?: RecordedModule): Promise<Module | undefined> => {
    const official = officialModule(code);
    const wasEmbedded = !record || record.source.kind === "embedded";
    if (official && wasEmbedded && versions.named.has(code)) return (await sources()).official(official);
    if (record && (!wasEmbedded || record.source.bundle)) return (await sources()).recorded(record);
    if (embeddedCodes().includes(code)) return embeddedModule(code);
    if (official) return (await sources()).official(official);
    throw unknownModule(code, [...custom.keys(), ...recorded.map((record) => record.code)]);
  };

  const modules: Module[] = [];
  const missing: RecordedModule[] = [];
  const codes = new Set(["core", ...request.codes.map((code) => custom.has(code) ? code : canonical(code))]);
  for (const code of frozen ? codes : new Set([...codes, ...custom.keys()])) {
    const record = recordOf(code);
    const module = custom.get(code) ?? await byCode(code, record);
    if (module) modules.push(frozen ? asRecorded(module, record) : preferEmbedded(module));
    else if (record) missing.push(record);
    module?.warnings.forEach(warn);
  }
  checkUniqueSkills(modules);
  unusedFlagWarnings(asked, [...modules, ...missing], frozen).forEach(warn);
  return { modules, missing, warnings: [...warnings] };
}

/** The named modules of a source, or all of them if none is named. */
function chooseFrom(offered: Module[], named: readonly string[], warn: (text: string) => void): Module[] {
  const chosen = offered.filter(({ code }) => named.includes(code));
  if (!chosen.length) return offered;
  for (const module of offered.filter((module) => !chosen.includes(module))) {
    warn(`${module.code} from ${placeOf(module)} is left out. To have it, add it to --modules.`);
  }
  return chosen;
}

function addOnce(modules: Map<string, Module>, module: Module): void {
  const twin = [...modules.values()].find(({ code }) => code.toLowerCase() === module.code.toLowerCase());
  if (twin && twin.source.hash !== module.source.hash) {
    const state = `${placeOf(twin)} and ${placeOf(module)} both have it`;
    throw new TroupeError(`Cannot choose a source for ${module.code}: ${state}`, {
      hint: "Name only one of them, or give one module another code.",
    });
  }
  modules.set(module.code, module);
}

/** Swaps a bundled module for an identical embedded one, so that the bundle is no longer needed. */
function preferEmbedded(module: Module): Module {
  const { code, version, source } = module;
  const isCopy = source.bundle && source.kind === "embedded" && version === VERSION;
  if (!isCopy || !embeddedCodes().includes(code)) return module;
  const ours = embeddedModule(code);
  return ours.source.hash === source.hash ? ours : module;
}

/** Checks a module against the lockfile, and gives it the recorded version and source. */
function asRecorded(module: Module, record: RecordedModule | undefined): Module {
  const hint = "Run `troupe install` without --frozen to update the lockfile.";
  if (!record) throw new TroupeError(`Cannot install ${module.code} frozen: the lockfile does not have it`, { hint });
  if (module.source.hash === record.source.hash) return { ...module, version: record.version, source: record.source };
  const embeddedHint = `Use the Troupe ${record.version} that wrote the lockfile. Or: ${hint}`;
  const state = `${placeOf(module)} does not hold the files that the lockfile records for ${record.version}`;
  throw new TroupeError(`Cannot install ${module.code} frozen: ${state}`, {
    hint: module.source.kind === "embedded" ? embeddedHint : hint,
  });
}

/** Refuses two skills of one name, since a tool keeps all skills in one folder. */
function checkUniqueSkills(modules: readonly Module[]): void {
  const owners = new Map<string, string>();
  for (const { code, skills } of modules) {
    for (const { name } of skills) {
      const owner = owners.get(name.toLowerCase());
      if (owner) {
        throw new TroupeError(`Cannot install both ${owner} and ${code}: each has a skill named ${name}`, {
          hint: "Leave one of them out of --modules, or rename the skill. To change a skill, use `troupe customize`.",
        });
      }
      owners.set(name.toLowerCase(), code);
    }
  }
}

function unusedFlagWarnings(
  { named, general }: VersionSpecs,
  modules: readonly RecordedModule[],
  frozen: boolean,
): string[] {
  if (frozen) return named.size || general ? ["The channel flags are ignored: --frozen follows the lockfile."] : [];
  const unused = [...named].flatMap(([code, { ref }]) => {
    const source = modules.find((module) => module.code === code)?.source;
    if (source?.channel && !source.bundle) return [];
    const reason = source ? "does not come from git" : "is not among the modules";
    return `${ref ? `--pin ${code}=${ref}` : `--next ${code}`} is ignored: ${code} ${reason}.`;
  });
  const noGit = general && !modules.some(({ source }) => source.channel && !source.bundle);
  return noGit ? [...unused, `The ${general.channel} channel is ignored: no module comes from git.`] : unused;
}

function unknownModule(code: string, others: readonly string[]): TroupeError {
  const known = [...new Set([...moduleChoices().map((choice) => choice.code), ...others])];
  const guess = didYouMean(code, known) ?? `Choose from ${known.join(", ")}.`;
  return new TroupeError(`Cannot find the module "${code}": it is neither embedded nor official`, {
    hint: `${guess} For any other module, name its source with --custom-source.`,
  });
}

function placeOf({ source }: Module): string {
  return source.bundle ?? source.location ?? `Troupe ${VERSION}`;
}
