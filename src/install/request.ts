// The first half of an install: all that may wait on a remote or on the user. It takes no lock and writes nothing.

import { basename, dirname } from "node:path";
import { nodeAt, type TableNode } from "../formats/tree.ts";
import { place, TroupeError, UsageError } from "../system/errors.ts";
import { parseSettings, type Setting, settingPath, settleAnswers } from "./answers.ts";
import { ConfigFiles } from "./config_files.ts";
import { planFolders } from "./folders.ts";
import { gatherModules, type Installed } from "./gather.ts";
import { homeFoldersOf, Ledger } from "./ledger.ts";
import { type Lock, readLock, type Selection } from "./lock.ts";
import type { Hooks, InstallOptions } from "./options.ts";
import { LOCK_FILE } from "./paths.ts";
import { carryAnswers, readReference, referenceFiles } from "./reference.ts";
import { select } from "./selection.ts";
import type { Site } from "./site.ts";
import { chooseSkills } from "./subset.ts";
import type { WantedModule } from "./wanted.ts";

/** Everything that was decided, from which the plan follows. */
export interface Request extends Installed {
  selection: Selection;
  modules: WantedModule[];
  settings: Setting[];
  /** The declared folders to make. */
  folders: string[];
  warnings: string[];
}

export async function gatherRequest(site: Site, typed: InstallOptions, hooks: Hooks): Promise<Request> {
  const given = parseSettings(typed.set);
  const installed = readInstalled(site, typed, hooks.command ?? "install");
  const { earlier, reference } = installed;
  const options = { ...typed, ...hooks.choose?.(site.root, earlier) };
  const selection = select(options, earlier);
  if (options.frozen) checkAgainstLock(selection, options.modules, earlier!);
  const ledger = new Ledger(site, earlier, homeFoldersOf(selection, earlier));
  if (selection.global && !options.global && !ledger.isAtHome) {
    // A clone must not be able to put skills before all of a user's projects unasked.
    throw new TroupeError("Cannot install: the lock asks for skills in your home folder", {
      hint: "Run `troupe install --global` to allow that, or `troupe update --no-global` to put them in the project.",
    });
  }

  const gathered = await gatherModules(site, installed, options, hooks, ledger.expected());
  const modules = chooseSkills(gathered.modules, selection, options.skills);
  const config = new ConfigFiles(site);
  if (reference) carryAnswers(site, reference, config);
  const warnings = [...gathered.warnings, ...overridden(given, config.central())];
  const warn = (text: string): void => void warnings.push(text);
  const [stored, definitions] = [config.stored(), modules.map(({ definition }) => definition)];
  const settings = settleAnswers(definitions, { root: site.root, stored, given, ask: hooks.ask, warn });
  const folders = planFolders(site, definitions, settings, stored, warn);
  return { ...installed, selection, modules, settings, folders, warnings };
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

/** A warning for each given answer that will have no effect. */
function overridden(given: readonly Setting[], central: TableNode): string[] {
  return given.flatMap(({ module, key }) => {
    const node = nodeAt(central, settingPath(module, key));
    if (!node || basename(dirname(node.file)) !== "custom") return [];
    return `${module}.${key} is set, but the override at ${place(node.file, node.line)} lies above it.`;
  });
}
