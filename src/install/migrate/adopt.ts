// Adoption is an update of a BMad install: its modules become vendored ones, and their Python calls are replaced.

import { TroupeError } from "../../system/errors.ts";
import { findingSentence } from "../../system/finding.ts";
import { checkSkillsCommand } from "../command_check.ts";
import { type InstallResult, summarize } from "../install.ts";
import type { ChangeOptions } from "../options.ts";
import { planInstall } from "../plan/plan_install.ts";
import { answerQuestions, type InstallRequest } from "../request/request.ts";
import { requireInstallRoot, resolveSelection, skillsFolders } from "../request/selection.ts";
import { type Lockfile, moduleCodes, readLockfile, skillNames } from "../state/lockfile.ts";
import { mirrorPath, OwnedFiles } from "../state/owned_files.ts";
import { CONFIG_FOLDER } from "../state/paths.ts";
import type { Content, ProjectSnapshot } from "../state/snapshot.ts";
import { type Account, accountOf, emptyAccount } from "../takeover/account.ts";
import { Transaction } from "../transaction/transaction.ts";
import { lockfileWithHashes, readBmadInstall } from "./bmad_install.ts";
import { findLegacyFiles, findOlderSkillsFolder } from "./legacy_files.ts";
import { findOverrideCalls, findPythonNeeds, type OverrideCall, type PythonNeed } from "./python_needs.ts";
import { readInstalledModule } from "./vendored_modules.ts";

/** What an adoption did, and what is left to the user. */
export interface AdoptResult extends Omit<InstallResult, "moves" | "notes" | "allow_commands"> {
  /** The files that differ from what their installer wrote. They keep their edits, and count as edited from now on. */
  edited: string[];
  account: Account;
  needs_python: PythonNeed[];
  override_calls: OverrideCall[];
}

/** Takes over a project that BMad Method installed. One that is already Troupe's is left as it is. */
export function adopt(options: ChangeOptions & { command?: string }): AdoptResult {
  const transaction = new Transaction(requireInstallRoot(options.directory), options);
  return transaction.locked([], (snapshot) => {
    const existing = readLockfile(snapshot.root);
    if (existing && options.command !== undefined && options.command.trim() !== existing.command) {
      throw new TroupeError("Cannot adopt with another command: the project is already Troupe's", {
        hint: "Change it with `troupe update --command CMD`.",
      });
    }
    if (existing) {
      const files = Object.fromEntries(new OwnedFiles(snapshot, existing).expected());
      const outcome = describe(snapshot, { ...existing, files });
      const account = { ...emptyAccount(), edited: outcome.edited.map((path) => ({ path, copy: null })) };
      return { account, ...transaction.commit(snapshot, "adopt"), ...outcome, warnings: [] };
    }

    const request = requestAdoption(snapshot, options.command);
    const plan = planInstall(snapshot, request);
    const { lockfile } = plan;
    const kept = new Set(plan.kept.map(({ path }) => path));
    const outcome = describe(
      snapshot,
      lockfile,
      (path) => kept.has(path) ? snapshot.content(path) : plan.files.get(path),
    );
    const warnings = [
      ...request.warnings,
      ...moduleCodes(lockfile).map(mirrorPath).filter((path) => kept.has(path)).map(notMirroredWarning),
      ...[...checkSkillsCommand(lockfile, snapshot.root), ...findLegacyFiles(snapshot, lockfile)].map(
        findingSentence,
      ),
    ];
    const account = accountOf(snapshot, request, plan);
    return { account, ...transaction.commit(snapshot, "adopt", plan), ...outcome, warnings };
  });
}

function requestAdoption(snapshot: ProjectSnapshot, command?: string): InstallRequest {
  const bmadInstall = readBmadInstall(snapshot.root);
  if (!bmadInstall) {
    throw new TroupeError("Cannot adopt: BMad Method has installed nothing here", {
      file: snapshot.root,
      hint: "Name the project with --directory, or start one with `troupe install`.",
    });
  }
  const previous = lockfileWithHashes(snapshot, bmadInstall);
  const expected = new Map(Object.entries(previous.files));
  const modules = previous.modules.map((module) => readInstalledModule(snapshot, module, expected));
  const found = modules.flatMap(({ skills }) => skills.map(({ name }) => name));
  const absent = skillNames(previous).filter((name) => !found.includes(name));
  if (absent.length && !found.length) {
    const folders = skillsFolders(previous).join(" or ") || "a tool's folder";
    const older = findOlderSkillsFolder(snapshot, bmadInstall.lockfile);
    const remedy = older ? `Move them there from ${older}` : "Put them there";
    throw new TroupeError(`Cannot adopt: none of its skills is in ${folders}`, {
      hint: `${remedy}, or run \`troupe install --replace\` for Troupe's skills.`,
    });
  }

  const warnings: string[] = [];
  if (absent.length) warnings.push(`The manifest lists skills that are not there: ${absent.join(", ")}.`);
  if (bmadInstall.folder !== CONFIG_FOLDER) {
    warnings.push(`Its agents read ${bmadInstall.folder}/, which overrides in ${CONFIG_FOLDER}/ do not reach.`);
  }
  const selection = resolveSelection({ command }, previous);
  const request = { operation: "adopt", previous, bmadInstall, selection, modules, answers: [], warnings };
  answerQuestions(snapshot, request);
  return request;
}

/** `read` gives each file as the adoption leaves it. */
function describe(
  snapshot: ProjectSnapshot,
  lockfile: Lockfile,
  read = (path: string): Content | undefined => snapshot.content(path),
): Pick<AdoptResult, "tools" | "modules" | "edited" | "needs_python" | "override_calls"> {
  const paths = Object.keys(lockfile.files).sort();
  return {
    ...summarize(lockfile),
    edited: paths.filter((path) => read(path) && read(path)?.hash !== lockfile.files[path]),
    needs_python: findPythonNeeds(lockfile, paths, read),
    override_calls: findOverrideCalls(snapshot, lockfile.command),
  };
}

function notMirroredWarning(path: string): string {
  return `${path} holds values that config.toml lacks, so overrides do not reach the skills that read it. ` +
    "Store them with `troupe config set`, then run `troupe update --force`.";
}
