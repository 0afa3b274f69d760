// The account with which `adopt` and `install --replace` start: what goes, what stays, and what stops working.

import { posix } from "node:path";
import { compareText } from "../../formats/words.ts";
import type { InstallPlan } from "../plan/plan_install.ts";
import { isManifestPath } from "../plan/target_state.ts";
import type { InstallRequest } from "../request/request.ts";
import { skillsFolders } from "../request/selection.ts";
import { findModule, type Lockfile, skillNames } from "../state/lockfile.ts";
import { OwnedFiles } from "../state/owned_files.ts";
import { isConfigPath } from "../state/paths.ts";
import { UNKNOWN_HASH } from "../state/recorded_hashes.ts";
import type { ProjectSnapshot } from "../state/snapshot.ts";
import { freeBackupFolder } from "../transaction/transaction.ts";
import type { CarriedRules } from "./agent_rules.ts";
import { type BrokenReference, findBrokenReferences } from "./broken_references.ts";
import { KEPT_MODULE, replacedModules, skillSet, successorsOf } from "./kept_skills.ts";
import type { LoadedFile } from "./loaded_files.ts";
import type { OldLauncher } from "./old_launchers.ts";
import { listOldWorkflows, skillsFor } from "./old_workflows.ts";
import { findLostKeys, type LostKey } from "./override_keys.ts";
import { entryNameOf, toolFolderOf } from "../calls/project_texts.ts";
import { stayingTexts } from "./takeover.ts";

/** What a switch to Troupe means for a project. Paths start at its root. */
export interface Account {
  /** The skills that go, each with what takes its place: Troupe's of the same name, others, or nothing. */
  skills: { skill: string; replaced_by: string[] }[];
  /** The skills that stay although their module is replaced, since they have no counterpart. */
  kept_skills: string[];
  /** The shared scripts and core files that stay, since something still loads them. */
  kept_files: LoadedFile[];
  /** The launchers that are replaced or removed, since their target goes. */
  launchers: OldLauncher[];
  /** The files that differ from what their installer wrote. `copy` is `null` for one that stays, with its edit. */
  edited: { path: string; copy: string | null }[];
  /** The rules of 6.0 that become overrides. */
  carried: CarriedRules[];
  /** The keys of overrides, and the rules of 6.0, that stop working. */
  override_keys: LostKey[];
  /** What will no longer find its target. */
  broken: BrokenReference[];
  /** Copies of BMad Method's skills in a folder that no listed tool uses. They stay as they are. */
  unlisted: { folder: string; skills: string[] }[];
}

/** The account of a change that changes nothing. */
export function emptyAccount(): Account {
  const kept = { kept_skills: [], kept_files: [] };
  return { skills: [], ...kept, launchers: [], edited: [], carried: [], override_keys: [], broken: [], unlisted: [] };
}

/** Call it before the plan is applied. */
export function accountOf(
  snapshot: ProjectSnapshot,
  request: InstallRequest,
  plan: InstallPlan,
): Account {
  const { previous, modules } = request;
  if (!previous) return emptyAccount();
  const { lockfile, takeover: { launchers, loaded }, agentRules } = plan;
  const available = skillSet(modules);
  const vendored = skillSet(modules.filter(({ source }) => !source));
  const skills = previous.modules.flatMap(({ source, skills }) => source ? [] : skills)
    .filter((skill) => request.replacing && !vendored.has(skill)).sort(compareText)
    .map((skill) => ({ skill, replaced_by: successorsOf(skill, previous, available) }));

  const removed = new Set(plan.changes.filter(({ after }) => !after).map(({ path }) => path));
  const texts = stayingTexts(
    snapshot,
    plan.files,
    lockfile.modules.filter(({ source }) => source),
    (path) => removed.has(path),
  );
  const unlisted = findUnlistedCopies([...texts.keys()].filter((path) => !previous.files[path]), previous, lockfile);
  // An unlisted copy finds the other skills beside it, and a kept file of 6.0 finds what it loads.
  const isSelfContained = (path: string): boolean =>
    loaded.some((file) => file.path === path) ||
    unlisted.some(({ folder, skills }) => toolFolderOf(path) === folder && skills.includes(entryNameOf(path) ?? ""));
  const goneNames = new Map(
    [...skills.map(({ skill: name, replaced_by }) => ({ name, replaced_by })), ...launchers]
      .filter(({ name }) => !available.has(name)).map(({ name, replaced_by }) => [name, replaced_by]),
  );
  return {
    skills: skills.length || launchers.length ? skills : workflowsThatGo(snapshot, request),
    kept_skills: findModule(lockfile, KEPT_MODULE)?.skills ?? [],
    kept_files: loaded,
    launchers,
    edited: editedFiles(snapshot, previous, plan),
    carried: agentRules.carried,
    override_keys: [...findLostKeys(snapshot, request), ...agentRules.lost],
    broken: findBrokenReferences(new Map([...texts].filter(([path]) => !isSelfContained(path))), goneNames, removed),
    unlisted,
  };
}

/** A 6.0 install has no skills, and a clone of it may have no launchers either. */
function workflowsThatGo(snapshot: ProjectSnapshot, { previous, modules }: InstallRequest): Account["skills"] {
  const codes = replacedModules(previous, modules).map(({ code }) => code);
  const available = skillSet(modules);
  return listOldWorkflows(snapshot, codes).map(({ name }) => ({
    skill: name,
    replaced_by: skillsFor(name, available),
  }));
}

function editedFiles(snapshot: ProjectSnapshot, previous: Lockfile, plan: InstallPlan): Account["edited"] {
  const backup = freeBackupFolder(snapshot);
  const backedUp = new Set(plan.changes.filter(({ backUp }) => backUp).map(({ path }) => path));
  // The answers in a `config.yaml` are carried over, and the manifests are the installer's own.
  const isSetting = (path: string): boolean => isConfigPath(path) && /^[^/]+\/[^/]+\/config\.yaml$/.test(path);
  return [...new OwnedFiles(snapshot, previous).expected()]
    .filter(([path, hash]) => ![UNKNOWN_HASH, snapshot.content(path)?.hash].includes(hash) && snapshot.content(path))
    .map(([path]) => path).filter((path) => !isSetting(path) && !isManifestPath(path)).sort(compareText)
    .map((path) => {
      const staysEdited = plan.files.get(path)?.originalHash !== undefined;
      return { path, copy: backedUp.has(path) && !staysEdited ? `${backup}/${path}` : null };
    });
}

function findUnlistedCopies(paths: string[], previous: Lockfile, lockfile: Lockfile): Account["unlisted"] {
  const [inUse, names] = [skillsFolders(lockfile), skillNames(previous)];
  const copies = paths.filter((path) => posix.basename(path) === "SKILL.md" && names.includes(entryNameOf(path) ?? ""));
  return [...Map.groupBy(copies, (path) => toolFolderOf(path) ?? "")].filter(([folder]) => !inUse.includes(folder))
    .map(([folder, files]) => ({ folder, skills: [...new Set(files.flatMap((path) => entryNameOf(path) ?? []))] }));
}
