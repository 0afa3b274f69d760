// The first half of an install: all that may wait on a remote or on the user. It takes no lock and writes nothing.

import { nodeAt, type TableNode } from "../../formats/tree.ts";
import type { ModuleDefinition } from "../../modules/mod.ts";
import { formatLocation, TroupeError, UsageError } from "../../system/errors.ts";
import { bmadFiles, type BmadInstall, readBmadInstall, refuseLostLock } from "../migrate/bmad_install.ts";
import { carriedConfig } from "../migrate/import_answers.ts";
import { keptDefinition } from "../migrate/vendored_modules.ts";
import type { Ask, Hooks, InstallOptions } from "../options.ts";
import { isOverride } from "../plan/config_files.ts";
import type { WantedModule } from "../plan/module_files.ts";
import { type Lockfile, readLockfile, type Selection } from "../state/lockfile.ts";
import { homeFoldersOf, OwnedFiles } from "../state/owned_files.ts";
import { LOCK_FILE } from "../state/paths.ts";
import type { ProjectSnapshot } from "../state/snapshot.ts";
import { type ConfigAnswer, parseSettings, settingPath, settleAnswers } from "./answers.ts";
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
export interface InstallRequest extends Choices {
  /** Each module's questions and folders. */
  definitions: ModuleDefinition[];
  settings: ConfigAnswer[];
  warnings: string[];
}

export async function gatherRequest(
  snapshot: ProjectSnapshot,
  typed: InstallOptions,
  hooks: Hooks,
): Promise<InstallRequest> {
  const given = parseSettings(typed.set);
  const installed = readInstalled(snapshot, typed, hooks.command ?? "install");
  const { earlier } = installed;
  // A prompt cannot offer what a custom source holds, so only typed modules choose within one.
  const options = { ...typed, ...hooks.choose?.(snapshot.root, earlier), exact: typed.modules !== undefined };

  const selection = select(options, earlier);
  if (options.frozen) checkAgainstLock(selection, options.modules, earlier!);
  const ownedFiles = new OwnedFiles(snapshot, earlier, homeFoldersOf(selection, earlier));
  if (selection.global && !options.global) requireHomeConsent(ownedFiles);

  const gathered = await gatherModules(snapshot, installed, options, hooks, ownedFiles.expected());
  const modules = chooseSkills(gathered.modules, selection, options.skills);
  const replacing = !!options.replace && !!earlier?.modules.some(({ source }) => !source);
  const request = answerQuestions(snapshot, { ...installed, selection, modules, replacing }, given, hooks.ask);
  const unportable = machinePaths(request.settings, options.command);
  return { ...request, warnings: [...gathered.warnings, ...request.warnings, ...unportable] };
}

/** Completes the choices with an answer to each question that their modules have. */
export function answerQuestions(
  snapshot: ProjectSnapshot,
  choices: Choices,
  given: ConfigAnswer[] = [],
  ask?: Ask,
): InstallRequest {
  const config = carriedConfig(snapshot, choices);
  const stored = config.stored();
  const cameWithProject = ({ code, source }: WantedModule): boolean =>
    !source && !choices.earlier?.modules.find((locked) => locked.code === code)?.source;
  const definitions = choices.modules.map((it) => cameWithProject(it) ? keptDefinition(it, stored) : it.definition);
  const warnings = overridden(given, config.central());
  const warn = (text: string): void => void warnings.push(text);
  const settings = settleAnswers(definitions, { root: snapshot.root, stored, given, ask, warn });
  return { ...choices, definitions, settings, warnings };
}

/** Reads what is installed, and refuses a command that does not suit it. */
function readInstalled(snapshot: ProjectSnapshot, options: InstallOptions, command: Hooks["command"]): Installed {
  const lock = readLockfile(snapshot);
  if (lock) return { earlier: lock };
  const reference = readBmadInstall(snapshot);
  if (!options.replace) refuseLostLock(snapshot, reference);
  if (reference && !options.replace) throw notOurs(command, reference);
  if (options.frozen || (command === "update" && !reference)) {
    throw new TroupeError(`Cannot ${options.frozen ? "install --frozen" : "update"}: there is no lock`, {
      file: snapshot.absolute(LOCK_FILE),
      hint: "Run `troupe install` first, or name the project with --directory.",
    });
  }
  return { reference, earlier: reference && { ...reference.lock, files: bmadFiles(snapshot, reference) } };
}

function notOurs(command: Hooks["command"], { manifest }: BmadInstall): TroupeError {
  const version = manifest.version ? ` ${manifest.version}` : "";
  return new TroupeError(
    `Cannot ${command} here: the project has a BMad Method${version} install, and no Troupe lock`,
    {
      hint: "Run `troupe adopt` to keep its skills, or `troupe install --replace` to put Troupe's in their place.",
    },
  );
}

/** A clone must not be able to put skills before all of a user's projects unasked. */
function requireHomeConsent(ownedFiles: OwnedFiles): void {
  if (ownedFiles.isAtHome) return;
  throw new TroupeError("Cannot install: the lock asks for skills in your home folder", {
    hint: "Run `troupe install --global` to allow that, or `troupe update --no-global` to put them in the project.",
  });
}

function checkAgainstLock(selection: Selection, codes: readonly string[] | undefined, lock: Lockfile): void {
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
function machinePaths(settings: readonly ConfigAnswer[], command = ""): string[] {
  const answers = settings.filter(({ scope }) => scope === "team")
    .map(({ module, key, value }) => [`${module}.${key}`, String(value)]);
  return [...answers, ["--command", command]].filter(([, text]) => /^["']?(?:\/[^/\s]+\/|[a-z]:[\\/])/i.test(text))
    .map(([name]) => `${name} is a path on this machine, and gets committed. Prefer one from the project's root.`);
}

/** A warning for each given answer that will have no effect. */
function overridden(given: readonly ConfigAnswer[], central: TableNode): string[] {
  return given.flatMap(({ module, key }) => {
    const node = nodeAt(central, settingPath(module, key));
    if (!node || !isOverride(node)) return [];
    return `${module}.${key} is set, but the override at ${formatLocation(node.file, node.line)} lies above it.`;
  });
}
