import { formatLocation } from "../system/errors.ts";
import type { Finding } from "../system/finding.ts";
import { findCommandFault } from "./command_check.ts";
import { findLegacyFiles, findRetired } from "./migrate/legacy_files.ts";
import { findPythonNeeds } from "./migrate/python_needs.ts";
import type { Hooks, InstallOptions } from "./options.ts";
import { type InstallProposal, planInstall } from "./plan/plan_install.ts";
import { gatherRequest, type InstallRequest } from "./request/request.ts";
import { resolveInstallRoot } from "./request/selection.ts";
import type { Lockfile } from "./state/lockfile.ts";
import { homeFoldersOf } from "./state/owned_files.ts";
import { LOCK_FILE } from "./state/paths.ts";
import { ProjectSnapshot } from "./state/snapshot.ts";
import { interruptedCommand } from "./transaction/apply.ts";
import { type ChangeReport, Transaction } from "./transaction/transaction.ts";

/** What an install did, and what the project now has. */
export interface InstallResult extends ChangeReport {
  /** The ids of the tools that it is installed for. */
  tools: string[];
  /** Each module, and the skills that are installed from it. */
  modules: { code: string; version: string; skills: string[] }[];
  /** The folders whose documents followed a changed answer. Each of their files is among the changes. */
  moves: { from: string; to: string }[];
  /** What the user should know, and may want to act on. */
  warnings: string[];
  /** What newly installed modules have to say. */
  notes: string[];
}

/**
 * Brings a project to the wanted state, whole or not at all. It never prompts or prints: a question that `set` does not
 * answer keeps its earlier answer or takes its default. A failure is a `TroupeError`, and leaves the project as it was.
 *
 * @example
 * ```ts
 * const { changes, warnings } = await install({
 *   directory: Deno.makeTempDirSync(),
 *   tools: ["claude-code"],
 *   set: { "core.user_name": "Ada" },
 * });
 * ```
 */
export function install(options: InstallOptions = {}): Promise<InstallResult> {
  return installWithHooks(options, {});
}

/** {@linkcode install}, for the command line. */
export async function installWithHooks(options: InstallOptions, hooks: Hooks): Promise<InstallResult> {
  const root = resolveInstallRoot(options.directory);
  const transaction = new Transaction(root, options, hooks.disk);
  const lockHash = (): string | undefined => new ProjectSnapshot(root).find(LOCK_FILE).content?.hash;
  // When another Troupe changes the project between the request and the lock, the request is made again.
  while (true) {
    const seen = lockHash();
    let request: InstallRequest;
    try {
      request = await gatherRequest(new ProjectSnapshot(root), options, hooks);
    } catch (error) {
      if (interruptedCommand(root) || lockHash() === seen) throw error;
      continue;
    }
    const result = transaction.locked(homeFoldersOf(request.selection, request.earlier), (snapshot) => {
      if (lockHash() !== seen) return undefined;
      const { lock, files, moves, warnings, ...proposal } = planInstall(
        snapshot,
        request,
        options,
        hooks.command ?? "install",
      );
      const touched = [...proposal.changes, ...proposal.kept].map(({ path }) => path);
      const findings = [
        ...[findCommandFault(lock.command, root) ?? []].flat(),
        ...findLegacyFiles(snapshot, lock, touched),
        ...findRetired(snapshot, lock, request.modules.flatMap(({ removals }) => removals), touched),
      ];
      const python = proposal.changes.length ? pythonWarning(lock, files) : [];
      return {
        ...transaction.commit(snapshot, proposal),
        tools: lock.tools,
        modules: lock.modules.map(({ code, version, skills }) => ({ code, version, skills })),
        moves,
        warnings: [...request.warnings, ...warnings, ...findings.map(asWarning), ...python],
        notes: notesOf(request),
      };
    });
    if (result) return result;
  }
}

/** A finding as one of a result's `warnings`. */
export function asWarning({ file, message, hint }: Finding): string {
  return `${file ? `${formatLocation(file)}: ` : ""}${message}. ${hint}`;
}

function pythonWarning(lock: Lockfile, files: InstallProposal["files"]): string[] {
  const skills = findPythonNeeds(lock, files.keys(), (path) => files.get(path)).map(({ skill }) => skill);
  return skills.length ? [`Python is still needed by ${skills.join(", ")}. \`troupe doctor\` says for what.`] : [];
}

function notesOf({ modules, earlier, settings }: InstallRequest): string[] {
  return modules.filter(({ code }) => !earlier?.modules.some((module) => module.code === code)).flatMap((module) => {
    const answer = (key: string): string =>
      String(settings.findLast((setting) => setting.module === module.code && setting.key === key)?.value);
    return module.definition.notes.filter(({ when }) => !when || answer(when.key) === when.value).map(({ text }) =>
      text
    );
  });
}
