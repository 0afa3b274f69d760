import { dirname } from "node:path";
import { readCentralConfig } from "../config/central.ts";
import { staleMirrors } from "../config/mirrors.ts";
import type { Project } from "../config/project.ts";
import {
  belongsToModule,
  type ChangedFiles,
  checkCalls,
  checkSkillsCommand,
  CONFIG_FOLDER,
  describeScripts,
  findLegacyFiles,
  findOverrideCalls,
  findPythonNeeds,
  installStatus,
  type Lockfile,
  MANIFEST_FILE,
  mirrorPath,
  OwnedFiles,
  planIgnores,
  ProjectSnapshot,
  pythonHint,
  readBmadInstall,
  readLockfile,
  skillFolderAround,
  skillsFolderAround,
  skillsFolders,
} from "../install/mod.ts";
import { errorAt, type Finding, warningAt } from "../system/finding.ts";
import { checkUnlistedSkills } from "./unlisted_skills.ts";

/** The rules whose findings a frozen install mends. */
export const RESTORABLE = ["missing-file", "outdated-file", "not-ignored"];

const FIX = "Run `troupe doctor --fix`.";

export function checkInstall(project: Project): Finding[] {
  const snapshot = new ProjectSnapshot(dirname(project.folder));
  const { interrupted, files } = installStatus(project);
  if (interrupted) {
    const message = `The last change (${interrupted}) was cut short, so the files are half changed`;
    return [errorAt({}, "interrupted", message, "Run `troupe doctor --fix` to roll it back.")];
  }
  const lockfile = readLockfile(snapshot.root);
  if (lockfile) return checkTroupeInstall(snapshot, lockfile, files);
  const bmadInstall = readBmadInstall(snapshot.root);
  if (!bmadInstall) {
    return [errorAt({ file: project.folder }, "not-installed", "Nothing is installed", "Run `troupe install`.")];
  }
  const message = "BMad Method installed this project, so Troupe has no hashes to check its files against";
  const hint = "Run `troupe adopt` to keep its skills, or `troupe install --replace` to put Troupe's in their place.";
  return [
    ...byFolder(snapshot, files.missing, "missing-file", "missing", "Run the installer that wrote it again."),
    warningAt({}, "not-adopted", message, hint),
    ...findLegacyFiles(snapshot, bmadInstall.lockfile),
    ...checkUnlistedSkills(snapshot, bmadInstall.lockfile),
    ...checkCalls(snapshot, bmadInstall.lockfile),
  ];
}

/** Until a project is adopted, its `config.yaml` files are not meant to be mirrors. */
export function checkMirrors(project: Project): Finding[] {
  const central = readCentralConfig(project);
  if (!readLockfile(dirname(project.folder))) return [];
  return staleMirrors(project, central).map(({ file: { path: file }, edited }) => {
    if (!edited) return warningAt({ file }, "stale-mirror", "This copy of the configuration is out of date", FIX);
    const hint = "Move your values to `troupe config set`, then run `troupe update --force`.";
    return warningAt({ file }, "edited-mirror", "This copy of the configuration has been edited", hint);
  });
}

function checkTroupeInstall(snapshot: ProjectSnapshot, lockfile: Lockfile, files: ChangedFiles): Finding[] {
  const unlisted = [
    MANIFEST_FILE,
    `${CONFIG_FOLDER}/config.user.toml`,
    ...lockfile.modules.map((it) => mirrorPath(it.code)),
  ];
  const missing = [...files.missing, ...unlisted.filter((path) => snapshot.isMissing(path))];
  const notIgnored = "Git is not told to ignore all the personal files here";
  return [
    ...byFolder(snapshot, missing, "missing-file", "missing", FIX),
    ...checkTeamAnswers(snapshot),
    ...byFolder(snapshot, files.outdated, "outdated-file", "older than the lockfile", FIX),
    ...files.edited.map((path) => editedFile(snapshot, lockfile, path)),
    ...checkForeignSkills(snapshot, lockfile),
    ...planIgnores(snapshot).map(({ path }) =>
      errorAt({ file: snapshot.absolute(path) }, "not-ignored", notIgnored, FIX)
    ),
    ...checkSkillsCommand(lockfile, snapshot.root),
    ...findLegacyFiles(snapshot, lockfile),
    ...checkUnlistedSkills(snapshot, lockfile),
    ...checkCalls(snapshot, lockfile),
    ...checkPython(snapshot, lockfile),
  ];
}

function editedFile(snapshot: ProjectSnapshot, lockfile: Lockfile, path: string): Finding {
  const hint = lockfile.modules.some((module) => module.source && belongsToModule(module, path))
    ? "Move the change to an override with `troupe customize`, then run `troupe update --force`."
    : "Keep it, or restore it from git. It is never replaced or removed without a backup.";
  const file = snapshot.absolute(path);
  return warningAt({ file }, "edited-file", "This file has been edited, so updates pass it by", hint);
}

/** No source has the team's answers, so `--fix` cannot bring them back. */
function checkTeamAnswers(snapshot: ProjectSnapshot): Finding[] {
  const path = `${CONFIG_FOLDER}/config.toml`;
  if (!snapshot.isMissing(path)) return [];
  const hint = "Restore the file from git, or run `troupe update` to start it afresh.";
  return [errorAt({ file: snapshot.absolute(path) }, "broken-install", "The team's answers are missing", hint)];
}

/** The skills that were not installed because someone else's of the same name is there. */
function checkForeignSkills(snapshot: ProjectSnapshot, lockfile: Lockfile): Finding[] {
  const names = lockfile.global ? [] : lockfile.modules.flatMap(({ source, skills }) => source ? skills : []);
  const message = "Troupe did not write this skill, so its own of that name is not installed";
  const hint = "Keep it, or move it away and run `troupe update`.";
  return skillsFolders(lockfile).flatMap((folder) => names.map((name) => `${folder}/${name}`))
    .filter((skill) => !lockfile.files[`${skill}/SKILL.md`] && !snapshot.isMissing(`${skill}/SKILL.md`))
    .map((skill) => warningAt({ file: snapshot.absolute(skill) }, "foreign-skill", message, hint));
}

function checkPython(snapshot: ProjectSnapshot, lockfile: Lockfile): Finding[] {
  const paths = new OwnedFiles(snapshot, lockfile).expected().keys();
  const needs = findPythonNeeds(lockfile, paths, (path) => snapshot.content(path)).map((need) => {
    return warningAt({}, "needs-python", `${need.skill} needs Python for ${describeScripts(need)}`, pythonHint(need));
  });
  const calls = findOverrideCalls(snapshot, lockfile.command).map(({ path, line, call, replacement }) => {
    const file = snapshot.absolute(path);
    const hint = `Write \`${replacement}\` in place of \`${call.replace(/\s+/g, " ")}\`.`;
    return warningAt({ file, line }, "python-in-override", "This override calls a Python helper", hint);
  });
  return [...needs, ...calls];
}

/** One error for each skill, or for a whole tool's folder that is gone. */
function byFolder(
  snapshot: ProjectSnapshot,
  paths: readonly string[],
  rule: string,
  state: string,
  hint: string,
): Finding[] {
  const groupOf = (path: string): string => {
    const toolFolder = skillsFolderAround(path);
    return toolFolder && !snapshot.folder(toolFolder).exists ? toolFolder : skillFolderAround(path) ?? path;
  };
  return [...Map.groupBy(paths, groupOf)].map(([folder, files]) => {
    const [path, subject] = files.length === 1
      ? [files[0], "This file is"]
      : [folder, `${files.length} files here are`];
    return errorAt({ file: snapshot.absolute(path) }, rule, `${subject} ${state}`, hint);
  });
}
