// The first half of an install: all that may wait on a remote or on the user. It takes no lock and writes nothing.

import { nodeAt, type TableNode } from "../../formats/tree.ts";
import type { Definition } from "../../modules/module.ts";
import { place, TroupeError, UsageError } from "../../system/errors.ts";
import { readReference, referenceFiles, type ReferenceInstall, refuseLostLock } from "../migrate/bmad_install.ts";
import { carriedConfig } from "../migrate/import_answers.ts";
import { keptDefinition } from "../migrate/vendored_modules.ts";
import type { Ask, Hooks, InstallOptions } from "../options.ts";
import { isOverride } from "../plan/config_files.ts";
import type { WantedModule } from "../plan/module_files.ts";
import { type Lock, readLock, type Selection } from "../state/lockfile.ts";
import { homeFoldersOf, Ledger } from "../state/owned_files.ts";
import { LOCK_FILE } from "../state/paths.ts";
import type { Site } from "../state/snapshot.ts";
import { parseSettings, type Setting, settingPath, settleAnswers } from "./answers.ts";
import { gatherModules, type Installed } from "./modules.ts";
import { select } from "./selection.ts";
import { chooseSkills } from "./skill_dependencies.ts";

/** What the project is to have. */
export interface Choices extends Installed {
  selection: Selection;
  modules: WantedModule[];
  /** Whether Troupe's modules take the place of some that came with the project. */
  replacing: boolean;
}

/** Everything that was decided, from which the plan follows. */
export interface Request extends Choices {
  /** Each module's questions and folders. */
  definitions: Definition[];
  settings: Setting[];
  warnings: string[];
}

export async function gatherRequest(site: Site, typed: InstallOptions, hooks: Hooks): Promise<Request> {
  const given = parseSettings(typed.set);
  const installed = readInstalled(site, typed, hooks.command ?? "install");
  const { earlier } = installed;
  // A prompt cannot offer what a custom source holds, so only typed modules choose within one.
  const options = { ...typed, ...hooks.choose?.(site.root, earlier), exact: typed.modules !== undefined };

  const selection = select(options, earlier);
  if (options.frozen) checkAgainstLock(selection, options.modules, earlier!);
  const ledger = new Ledger(site, earlier, homeFoldersOf(selection, earlier));
  if (selection.global && !options.global) requireHomeConsent(ledger);

  const gathered = await gatherModules(site, installed, options, hooks, ledger.expected());
  const modules = chooseSkills(gathered.modules, selection, options.skills);
  const replacing = !!options.replace && !!earlier?.modules.some(({ source }) => !source);
  const request = answerQuestions(site, { ...installed, selection, modules, replacing }, given, hooks.ask);
  const unportable = machinePaths(request.settings, options.command);
  return { ...request, warnings: [...gathered.warnings, ...request.warnings, ...unportable] };
}

/** Completes the choices with an answer to each question that their modules have. */
export function answerQuestions(site: Site, choices: Choices, given: Setting[] = [], ask?: Ask): Request {
  const config = carriedConfig(site, choices);
  const stored = config.stored();
  const cameWithProject = ({ code, source }: WantedModule): boolean =>
    !source && !choices.earlier?.modules.find((locked) => locked.code === code)?.source;
  const definitions = choices.modules.map((it) => cameWithProject(it) ? keptDefinition(it, stored) : it.definition);
  const warnings = overridden(given, config.central());
  const warn = (text: string): void => void warnings.push(text);
  const settings = settleAnswers(definitions, { root: site.root, stored, given, ask, warn });
  return { ...choices, definitions, settings, warnings };
}

/** Reads what is installed, and refuses a command that does not suit it. */
function readInstalled(site: Site, options: InstallOptions, command: Hooks["command"]): Installed {
  const lock = readLock(site);
  if (lock) return { earlier: lock };
  const reference = readReference(site);
  if (!options.replace) refuseLostLock(site, reference);
  if (reference && !options.replace) throw notOurs(command, reference);
  if (options.frozen || (command === "update" && !reference)) {
    throw new TroupeError(`Cannot ${options.frozen ? "install --frozen" : "update"}: there is no lock`, {
      file: site.absolute(LOCK_FILE),
      hint: "Run `troupe install` first, or name the project with --directory.",
    });
  }
  return { reference, earlier: reference && { ...reference.lock, files: referenceFiles(site, reference) } };
}

function notOurs(command: Hooks["command"], { manifest }: ReferenceInstall): TroupeError {
  const version = manifest.version ? ` ${manifest.version}` : "";
  return new TroupeError(
    `Cannot ${command} here: the project has a BMad Method${version} install, and no Troupe lock`,
    {
      hint: "Run `troupe adopt` to keep its skills, or `troupe install --replace` to put Troupe's in their place.",
    },
  );
}

/** A clone must not be able to put skills before all of a user's projects unasked. */
function requireHomeConsent(ledger: Ledger): void {
  if (ledger.isAtHome) return;
  throw new TroupeError("Cannot install: the lock asks for skills in your home folder", {
    hint: "Run `troupe install --global` to allow that, or `troupe update --no-global` to put them in the project.",
  });
}

function checkAgainstLock(selection: Selection, codes: readonly string[] | undefined, lock: Lock): void {
  const sorted = (list: readonly string[]): string => [...new Set(["core", ...list])].sort().join();
  const differing = codes && sorted(codes) !== sorted(lock.modules.map(({ code }) => code))
    ? "modules"
    : (Object.keys(selection) as (keyof Selection)[]).find((key) => String(selection[key]) !== String(lock[key]));
  if (!differing) return;
  throw new UsageError(`Cannot use --frozen with that --${differing}: the lock says otherwise`, {
    hint: "Leave out one of the two.",
  });
}

/** A warning for each absolute path that is about to go into a file that the team commits. */
function machinePaths(settings: readonly Setting[], command = ""): string[] {
  const answers = settings.filter(({ scope }) => scope === "team")
    .map(({ module, key, value }) => [`${module}.${key}`, String(value)]);
  return [...answers, ["--command", command]].filter(([, text]) => /^["']?(?:\/[^/\s]+\/|[a-z]:[\\/])/i.test(text))
    .map(([name]) => `${name} is a path on this machine, and gets committed. Prefer one from the project's root.`);
}

/** A warning for each given answer that will have no effect. */
function overridden(given: readonly Setting[], central: TableNode): string[] {
  return given.flatMap(({ module, key }) => {
    const node = nodeAt(central, settingPath(module, key));
    if (!node || !isOverride(node)) return [];
    return `${module}.${key} is set, but the override at ${place(node.file, node.line)} lies above it.`;
  });
}
