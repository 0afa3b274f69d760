// The first half of an install: all that may wait on a remote or on the user. It takes no lock and writes nothing.

import { embeddedCodes, embeddedModule } from "../modules/embedded.ts";
import type { RecordedModule } from "../modules/module.ts";
import { obtainModules } from "../modules/obtain.ts";
import { moduleChoices } from "../modules/registry.ts";
import { TroupeError, UsageError } from "../system/errors.ts";
import { parseSettings, type Setting, settleAnswers } from "./answers.ts";
import { ConfigFiles } from "./config_files.ts";
import { planFolders } from "./folders.ts";
import { keptModule } from "./kept.ts";
import { homeFoldersOf, Ledger } from "./ledger.ts";
import { type Lock, readLock, type Selection } from "./lock.ts";
import type { Hooks, InstallOptions, SourceOptions } from "./options.ts";
import { CONFIG_FOLDER, LOCK_FILE } from "./paths.ts";
import { carryAnswers, readReference, referenceFiles, type ReferenceInstall } from "./reference.ts";
import { select } from "./selection.ts";
import type { Site } from "./site.ts";
import { chooseSkills } from "./subset.ts";
import type { WantedModule } from "./wanted.ts";

/** What a project has: Troupe's lock, or the install that `--replace` takes the place of. */
interface Installed {
  earlier?: Lock;
  reference?: ReferenceInstall;
}

/** Everything that was decided, from which the plan follows. */
export interface Request extends Installed {
  selection: Selection;
  modules: WantedModule[];
  settings: Setting[];
  /** The declared folders to make. */
  folders: string[];
  warnings: string[];
}

/** Reads what is installed, and refuses a command that does not suit it. */
function readInstalled(site: Site, options: InstallOptions, command: Hooks["command"]): Installed {
  const lock = readLock(site);
  if (lock) return { earlier: lock };
  const reference = readReference(site);
  if (reference && !options.replace) {
    const version = reference.manifest.version ? ` ${reference.manifest.version}` : "";
    throw new TroupeError(
      `Cannot ${command} here: the project has a BMad Method${version} install, and no Troupe lock`,
      {
        hint: "Run `troupe adopt` to keep its skills, or `troupe install --replace` to put Troupe's in their place.",
      },
    );
  }
  if (options.frozen || (command === "update" && !reference)) {
    throw new TroupeError(`Cannot ${options.frozen ? "install --frozen" : "update"}: there is no lock`, {
      file: site.absolute(LOCK_FILE),
      hint: "Run `troupe install` first, or name the project with --directory.",
    });
  }
  return { reference, earlier: reference && { ...reference.lock, files: referenceFiles(site, reference) } };
}

/** The modules that a command is about when it names none: those installed, or else the usual ones. */
export function defaultModules(earlier: Lock | undefined, { customSources }: SourceOptions): string[] {
  if (earlier) return earlier.modules.map(({ code }) => code);
  return customSources?.length ? [] : moduleChoices().filter((it) => it.defaultSelected).map(({ code }) => code);
}

export function recordedModules(lock?: Lock): RecordedModule[] {
  return lock?.modules.flatMap(({ code, version, source }) => source ? { code, version, source } : []) ?? [];
}

export async function gatherRequest(site: Site, options: InstallOptions, hooks: Hooks): Promise<Request> {
  const given = parseSettings(options.set);
  const { earlier, reference } = readInstalled(site, options, hooks.command ?? "install");
  const chosen = { ...options, ...hooks.choose?.(site.root, earlier) };
  const selection = select(chosen, earlier);
  const codes = chosen.modules ?? defaultModules(earlier, options);
  if (options.frozen) checkNothingIsNamed(selection, codes, earlier!);
  const ledger = new Ledger(site, earlier, homeFoldersOf(selection, earlier));
  if (selection.global && !options.global && !ledger.isAtHome) {
    // A clone must not be able to put skills before all of a user's projects unasked.
    throw new TroupeError("Cannot install: the lock asks for skills in your home folder", {
      hint: "Add --global to allow that, or --no-global to put them in the project.",
    });
  }

  const replaced = (code: string): boolean => reference !== undefined && embeddedCodes().includes(code);
  const sourceless = earlier?.modules.filter(({ code, source }) => !source && !replaced(code)).map(({ code }) => code);
  const { modules: obtained, missing, warnings } = await obtainModules({
    projectRoot: site.root,
    codes: codes.filter((code) => !sourceless?.includes(code)),
    customSources: options.customSources,
    channels: options,
    recorded: [...recordedModules(earlier), ...sourceless?.includes("core") ? [embeddedModule("core")] : []],
    frozen: options.frozen,
    progress: hooks.progress,
    acceptMajor: hooks.acceptMajor,
  });
  const warn = (text: string): void => void warnings.push(text);

  // Core is always obtained, but one that the project keeps gives way only to a source that is named.
  const keepsCore = sourceless?.includes("core") && obtained[0]?.source.kind === "embedded" &&
    !options.customSources?.includes("embedded:core");
  const fresh = obtained.slice(keepsCore ? 1 : 0);
  const kept = (earlier?.modules ?? []).filter(({ code }) =>
    (code === "core" || codes.includes(code) || missing.some((record) => record.code === code)) &&
    !fresh.some((module) => module.code === code)
  ).filter(({ code, source }) => {
    const fits = !reference || reference.folder === CONFIG_FOLDER;
    if (reference) warn(`${code} ${fits ? "stays as it is" : "is left out"}: Troupe has no such module of its own.`);
    return fits && (!source || missing.some((record) => record.code === code));
  }).map((locked) => keptModule(site, locked, ledger.expected()));
  const order = ["core", ...earlier?.modules.map(({ code }) => code) ?? [], ...fresh.map(({ code }) => code)];
  const all = [...fresh, ...kept].sort((a, b) => order.indexOf(a.code) - order.indexOf(b.code));
  const modules = chooseSkills(all, selection, options.skills);

  const config = new ConfigFiles(site);
  if (reference) carryAnswers(site, reference, config);
  const [stored, definitions] = [config.stored(), modules.map(({ definition }) => definition)];
  const settings = settleAnswers(definitions, { root: site.root, stored, given, ask: hooks.ask, warn });
  const folders = planFolders(site, definitions, settings, stored, warn);
  return { earlier, reference, selection, modules, settings, folders, warnings };
}

function checkNothingIsNamed(selection: Selection, codes: readonly string[], lock: Lock): void {
  const sorted = (list: readonly string[]): string => [...new Set(["core", ...list])].sort().join();
  const differing = sorted(codes) === sorted(lock.modules.map(({ code }) => code))
    ? (Object.keys(selection) as (keyof Selection)[]).find((key) => String(selection[key]) !== String(lock[key]))
    : "modules";
  if (!differing) return;
  throw new UsageError(`Cannot use --frozen with that --${differing}: the lock says otherwise`, {
    hint: "Leave out one of the two.",
  });
}
