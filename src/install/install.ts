import { findingSentence } from "../system/finding.ts";
import { moduleWarnings } from "./calls/missing_targets.ts";
import { checkCommand } from "./command_check.ts";
import { findLegacyFiles, findRetiredSkills } from "./migrate/legacy_files.ts";
import { findPythonNeeds } from "./migrate/python_needs.ts";
import type { Hooks, InstallOptions } from "./options.ts";
import { type InstallPlan, planInstall } from "./plan/plan_install.ts";
import { findAnswer } from "./request/answers.ts";
import { type InstallRequest, resolveRequest } from "./request/request.ts";
import { resolveInstallRoot } from "./request/selection.ts";
import { rememberChoices } from "./request/trust.ts";
import { findModule, type Lockfile } from "./state/lockfile.ts";
import { homeFoldersOf } from "./state/owned_files.ts";
import { LOCKFILE } from "./state/paths.ts";
import { ProjectSnapshot } from "./state/snapshot.ts";
import { type Account, accountOf } from "./takeover/account.ts";
import { ruleNotes } from "./tool_settings/tool_rules.ts";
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
  /** What newly installed modules have to say, and the rules to paste into a tool that takes none from a project. */
  notes: string[];
  /** Whether the tools may run the skills' commands unasked; `null` until the user has chosen. */
  allow_commands: boolean | null;
  /** With `replace`: what goes, what stays, and what stops working. */
  account?: Account;
}

/** Brings a project to the wanted state, whole or not at all. `hooks` is how the command line asks its questions. */
export async function installWithHooks(options: InstallOptions, hooks: Hooks): Promise<InstallResult> {
  const root = resolveInstallRoot(options.directory);
  const transaction = new Transaction(root, options, hooks.disk);
  const lockfileHash = (): string | undefined => new ProjectSnapshot(root).content(LOCKFILE)?.hash;
  // The request may wait on a remote or the user, so it takes no lock. If another Troupe got in between, start again.
  while (true) {
    const hashAtStart = lockfileHash();
    let request: InstallRequest;
    try {
      request = await resolveRequest(new ProjectSnapshot(root), options, hooks);
    } catch (error) {
      if (interruptedCommand(root) || lockfileHash() === hashAtStart) throw error;
      continue;
    }
    const result = transaction.locked(homeFoldersOf(request.selection, request.previous), (snapshot) => {
      if (lockfileHash() !== hashAtStart) return undefined;
      const plan = planInstall(snapshot, request);
      const warnings = [...request.warnings, ...plan.warnings, ...checkOutcome(snapshot, request, plan)];
      const account = request.replacing ? { account: accountOf(snapshot, request, plan) } : {};
      const report = transaction.commit(snapshot, request.operation, plan);
      if (!options.dryRun) warnings.push(...rememberChoices(root, request));
      const { allow = null, isNew } = request.commands ?? {};
      const notes = [...notesOf(request), ...allow && isNew ? ruleNotes(request.selection.tools, plan.allowed) : []];
      return {
        ...account,
        ...report,
        ...summarize(plan.lockfile),
        moves: plan.moves,
        warnings,
        notes,
        allow_commands: allow,
      };
    });
    if (result) return result;
  }
}

export function summarize({ tools, modules }: Lockfile): Pick<InstallResult, "tools" | "modules"> {
  return { tools, modules: modules.map(({ code, version, skills }) => ({ code, version, skills })) };
}

/** Warnings about the project as the plan will leave it. */
function checkOutcome(snapshot: ProjectSnapshot, { modules }: InstallRequest, plan: InstallPlan): string[] {
  const { lockfile, files, changes, kept } = plan;
  const planned = [...changes, ...kept].map(({ path }) => path);
  const warnings = [
    ...checkCommand(lockfile.command, snapshot.root),
    ...findLegacyFiles(snapshot, lockfile, planned),
    ...findRetiredSkills(snapshot, lockfile, modules.flatMap(({ removals }) => removals), planned),
  ].map(findingSentence);
  warnings.push(...moduleWarnings(snapshot, lockfile, changes));
  const needs = changes.length ? findPythonNeeds(lockfile, files.keys(), (path) => files.get(path)) : [];
  const skills = needs.map(({ skill }) => skill).join(", ");
  return skills ? [...warnings, `Python is still needed by ${skills}. \`troupe doctor\` says for what.`] : warnings;
}

/** The post-install notes of the new modules. A note may depend on an answer. */
function notesOf({ modules, previous, answers }: InstallRequest): string[] {
  return modules.filter(({ code }) => !findModule(previous, code))
    .flatMap(({ code, definition }) =>
      definition.notes.filter(({ when }) => !when || String(findAnswer(answers, code, when.key)?.value) === when.value)
    ).map(({ text }) => text);
}
