// The first stage of an install: everything that may wait on a remote or the user. It takes no lock and writes nothing.

import { nodeAt, type TableNode } from "../../formats/tree.ts";
import { formatLocation, TroupeError, UsageError } from "../../system/errors.ts";
import { type BmadInstall, lockfileWithHashes, readBmadInstall } from "../migrate/bmad_install.ts";
import { openConfig } from "../migrate/import_answers.ts";
import { vendoredDefinition } from "../migrate/vendored_modules.ts";
import type { Ask, Hooks, InstallOptions } from "../options.ts";
import { isOverride } from "../plan/config_files.ts";
import type { WantedModule } from "../plan/module_files.ts";
import { findModule, type Lockfile, moduleCodes, readLockfile, type Selection, skillNames } from "../state/lockfile.ts";
import { OwnedFiles } from "../state/owned_files.ts";
import { LOCKFILE } from "../state/paths.ts";
import type { ProjectSnapshot } from "../state/snapshot.ts";
import { withKeptSkills } from "../takeover/kept_skills.ts";
import { chooseCommands, type CommandChoice } from "../tool_settings/tool_settings.ts";
import { type ConfigAnswer, parseAnswers, resolveAnswers, settingPath } from "./answers.ts";
import { gatherModules } from "./modules.ts";
import { resolveSelection } from "./selection.ts";
import { chooseSkills } from "./skill_dependencies.ts";
import { requireCommandTrust } from "./trust.ts";

/** What the project is to have. The plan follows from this and the disk alone. */
export interface InstallRequest {
  /** The name under which the change is recorded. */
  operation: string;
  /** What is installed now: the lockfile, or else `bmadInstall` described as one. */
  previous?: Lockfile;
  /** The BMad install that is being taken over. */
  bmadInstall?: BmadInstall;
  selection: Selection;
  modules: WantedModule[];
  /** The answers to store. */
  answers: ConfigAnswer[];
  /** Whether Troupe's modules take the place of vendored ones. */
  replacing?: boolean;
  /** The folders of modules that are outside `_bmad/`, and that Troupe neither replaces nor manages. */
  leftInPlace?: string[];
  force?: boolean;
  /** With `--frozen`, the lockfile that must be reproduced. */
  frozen?: Lockfile;
  /** Without one, the tools get no rules. */
  commands?: CommandChoice;
  warnings: string[];
}

export async function resolveRequest(
  snapshot: ProjectSnapshot,
  given: InstallOptions,
  hooks: Hooks,
): Promise<InstallRequest> {
  const { operation = "install" } = hooks;
  const givenAnswers = parseAnswers(given.set);
  const lockfile = readLockfile(snapshot.root);
  const bmadInstall = lockfile ? undefined : readBmadInstall(snapshot.root, given.replace);
  if (bmadInstall && !given.replace) {
    const installer = `BMad Method ${bmadInstall.manifest.version ?? ""}`.trimEnd();
    throw new TroupeError(`Cannot ${operation} here: the project has a ${installer} install, and no Troupe lockfile`, {
      hint: "Run `troupe adopt` to keep its skills, or `troupe install --replace` to put Troupe's in their place.",
    });
  }
  if (!lockfile && (given.frozen || (operation === "update" && !bmadInstall))) {
    throw new TroupeError(`Cannot ${given.frozen ? "install --frozen" : "update"}: there is no lockfile`, {
      file: snapshot.absolute(LOCKFILE),
      hint: "Run `troupe install` first, or name the project with --directory.",
    });
  }
  const listed = bmadInstall?.lockfile ?? lockfile;
  // A prompt cannot offer what a custom source holds, so only --modules chooses within one.
  const options = { ...given, ...hooks.choose?.(snapshot.root, listed), exact: given.modules !== undefined };
  const previous = bmadInstall ? lockfileWithHashes(snapshot, bmadInstall, options.tools) : lockfile;

  const selection = resolveSelection(options, previous);
  const frozen = options.frozen ? lockfile : undefined;
  if (frozen) checkFrozenOptions(selection, options.modules, frozen);
  const ownedFiles = new OwnedFiles(snapshot, previous, selection);
  // A cloned lockfile must not put skills into the user's home, where all their projects would see them, unasked.
  if (selection.global && !options.global && !ownedFiles.isInHomeFolder) {
    throw new TroupeError("Cannot install: the lockfile asks for skills in your home folder", {
      hint: "Run `troupe install --global` to allow that, or `troupe update --no-global` to put them in the project.",
    });
  }

  if (given.command === undefined) requireCommandTrust(snapshot, selection);

  const installed = { previous, bmadInstall };
  // `--frozen` reproduces the lockfile, so it takes the hashes as they stand there.
  const expected = frozen ? ownedFiles.recorded() : ownedFiles.expected();
  const { modules: gathered, warnings, leftInPlace } = await gatherModules(
    snapshot,
    installed,
    options,
    hooks,
    expected,
  );
  const modules = previous ? withKeptSkills(snapshot, previous, gathered, expected, options.replace) : gathered;
  const request: InstallRequest = {
    ...installed,
    operation,
    selection,
    modules: chooseSkills(modules, selection, options.skills, lockfile && !options.skills ? skillNames(lockfile) : []),
    answers: givenAnswers,
    replacing: options.replace && previous?.modules.some(({ source }) => !source),
    leftInPlace,
    force: options.force,
    frozen,
    warnings,
  };
  answerQuestions(snapshot, request, hooks.ask);
  request.commands = chooseCommands(snapshot, selection, options, hooks.askAllowCommands);
  warnings.push(...machinePathWarnings(request.answers, options.command));
  return request;
}

/** Completes the request's answers, so that each question of its modules has one. */
export function answerQuestions(snapshot: ProjectSnapshot, request: InstallRequest, ask?: Ask): void {
  const { modules, previous, answers: given, warnings } = request;
  const config = openConfig(snapshot, request);
  const stored = config.stored();
  for (const module of modules) {
    if (!module.source && !findModule(previous, module.code)?.source) {
      module.definition = vendoredDefinition(module, stored);
    }
  }
  warnings.push(...overriddenWarnings(given, config.central()));
  const definitions = modules.map(({ definition }) => definition);
  request.answers = resolveAnswers(definitions, { root: snapshot.root, stored, given, ask, warnings });
}

function checkFrozenOptions(selection: Selection, codes: readonly string[] | undefined, lockfile: Lockfile): void {
  const sorted = (list: readonly string[]): string => [...new Set(["core", ...list])].sort().join();
  const differing = codes && sorted(codes) !== sorted(moduleCodes(lockfile))
    ? "modules"
    : (Object.keys(selection) as (keyof Selection)[]).find((key) => String(selection[key]) !== String(lockfile[key]));
  if (!differing) return;
  throw new UsageError(`Cannot use --frozen with that --${differing}: the lockfile says otherwise`, {
    hint: "Leave out one of the two.",
  });
}

/** A warning for each absolute path that is about to go into a file that the team commits. */
function machinePathWarnings(answers: readonly ConfigAnswer[], command = ""): string[] {
  const absolutePath = /^["']?(?:\/[^/\s]+\/|[a-z]:[\\/])/i;
  const names = answers.filter(({ scope, value }) => scope === "team" && absolutePath.test(String(value)))
    .map(({ module, key }) => `${module}.${key}`);
  if (absolutePath.test(command)) names.push("--command");
  return names.map((it) => `${it} is a path on this machine, and gets committed. Prefer one from the project's root.`);
}

/** A warning for each given answer that will have no effect. */
function overriddenWarnings(given: readonly ConfigAnswer[], central: TableNode): string[] {
  return given.flatMap(({ module, key }) => {
    const node = nodeAt(central, settingPath(module, key));
    if (!node || !isOverride(node)) return [];
    return `${module}.${key} is set, but the override at ${formatLocation(node.file, node.line)} lies above it.`;
  });
}
