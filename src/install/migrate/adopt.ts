// Adoption is an update of an install that has no lock yet: its modules are kept, and rewired once.

import { TroupeError } from "../../system/errors.ts";
import { findCommandFault } from "../command_check.ts";
import { asWarning } from "../install.ts";
import type { InstallOptions } from "../options.ts";
import { planInstall } from "../plan/plan_install.ts";
import { answerQuestions, type InstallRequest } from "../request/request.ts";
import { requireInstallRoot, select, skillsFolders } from "../request/selection.ts";
import { type Lockfile, readLockfile } from "../state/lockfile.ts";
import { mirrorPath } from "../state/owned_files.ts";
import { CONFIG_FOLDER } from "../state/paths.ts";
import type { Content, ProjectSnapshot } from "../state/snapshot.ts";
import type { Disk } from "../transaction/disk.ts";
import { type ChangeReport, Transaction } from "../transaction/transaction.ts";
import { bmadFiles, readBmadInstall, refuseLostLock } from "./bmad_install.ts";
import { findLegacyFiles } from "./legacy_files.ts";
import { findOverrideCalls, findPythonNeeds, type OverrideCall, type PythonNeed } from "./python_needs.ts";
import { keptModule } from "./vendored_modules.ts";

export type AdoptOptions = Pick<InstallOptions, "directory" | "dryRun" | "diff" | "command">;

/** What an adoption did, and what is left to the user. */
export interface AdoptResult extends ChangeReport {
  tools: string[];
  modules: { code: string; version: string; skills: string[] }[];
  /** The files that differ from what their installer wrote. They keep their edits, and count as edited from now on. */
  edited: string[];
  needs_python: PythonNeed[];
  override_calls: OverrideCall[];
  warnings: string[];
}

type Summary = Omit<AdoptResult, keyof ChangeReport | "warnings">;

/** Takes over a project that BMad Method installed. One that is already Troupe's is left as it is. */
export function adopt(options: AdoptOptions, disk?: Disk): AdoptResult {
  const transaction = new Transaction(requireInstallRoot(options.directory), options, disk);
  return transaction.locked([], (snapshot) => {
    const own = readLockfile(snapshot);
    if (own) {
      requireSameCommand(own, options);
      const report = transaction.commit(snapshot, { command: "adopt", changes: [], kept: [] });
      return { ...report, ...summarize(snapshot, own, (path) => snapshot.find(path).content), warnings: [] };
    }

    const request = requestAdoption(snapshot, options);
    const { lock, files, ...proposal } = planInstall(snapshot, request, {}, "adopt");
    const untouched = new Set(proposal.kept.map(({ path }) => path));
    const summary = summarize(
      snapshot,
      lock,
      (path) => untouched.has(path) ? snapshot.find(path).content : files.get(path),
    );
    const warnings = [
      ...request.warnings,
      ...lock.modules.map(({ code }) => mirrorPath(code)).filter((path) => untouched.has(path)).map(notMirrored),
      ...[findCommandFault(lock.command, snapshot.root) ?? [], findLegacyFiles(snapshot, lock)].flat().map(asWarning),
    ];
    return { ...transaction.commit(snapshot, proposal), ...summary, warnings };
  });
}

function requestAdoption(snapshot: ProjectSnapshot, { command }: AdoptOptions): InstallRequest {
  const reference = readBmadInstall(snapshot);
  refuseLostLock(snapshot, reference);
  if (!reference) {
    throw new TroupeError("Cannot adopt: BMad Method has installed nothing here", {
      file: snapshot.root,
      hint: "Name the project with --directory, or start one with `troupe install`.",
    });
  }
  const earlier = { ...reference.lock, files: bmadFiles(snapshot, reference) };
  const modules = earlier.modules.map((module) => keptModule(snapshot, module, new Map(Object.entries(earlier.files))));
  const found = modules.flatMap(({ skills }) => skills.map(({ name }) => name));
  const absent = earlier.modules.flatMap(({ skills }) => skills).filter((name) => !found.includes(name));
  if (absent.length && !found.length) {
    throw new TroupeError(
      `Cannot adopt: none of its skills is in ${skillsFolders(earlier).join(" or ") || "a tool's folder"}`,
      {
        hint: "Put them there, or run `troupe install --replace` for Troupe's skills.",
      },
    );
  }

  const selection = select({ command }, earlier);
  const request = answerQuestions(snapshot, { earlier, reference, selection, modules, replacing: false });
  if (absent.length) request.warnings.push(`The manifest lists skills that are not there: ${absent.join(", ")}.`);
  if (reference.folder !== CONFIG_FOLDER) {
    request.warnings.push(`Its agents read ${reference.folder}/, which overrides in ${CONFIG_FOLDER}/ do not reach.`);
  }
  return request;
}

function requireSameCommand(lock: Lockfile, { command = lock.command }: AdoptOptions): void {
  if (command.trim() === lock.command) return;
  throw new TroupeError("Cannot adopt with another command: the project is already Troupe's", {
    hint: "Change it with `troupe update --command CMD`.",
  });
}

/** `read` gives each file as the adoption leaves it. */
function summarize(snapshot: ProjectSnapshot, lock: Lockfile, read: (path: string) => Content | undefined): Summary {
  const paths = Object.keys(lock.files).sort();
  return {
    tools: lock.tools,
    modules: lock.modules.map(({ code, version, skills }) => ({ code, version, skills })),
    edited: paths.filter((path) => read(path) && read(path)!.hash !== lock.files[path]),
    needs_python: findPythonNeeds(lock, paths, read),
    override_calls: findOverrideCalls(snapshot, lock.command),
  };
}

function notMirrored(path: string): string {
  return `${path} holds values that config.toml lacks, so overrides do not reach the skills that read it. ` +
    "Store them with `troupe config set`, then run `troupe update --force`.";
}
