import { dirname } from "node:path";
import { readCentralConfig } from "../config/central.ts";
import { staleMirrors } from "../config/mirrors.ts";
import type { Project } from "../config/project.ts";
import { plural } from "../formats/words.ts";
import {
  belongsToModule,
  type ChangedFiles,
  CONFIG_FOLDER,
  describeScripts,
  findCommandFault,
  findLegacyFiles,
  findOverrideCalls,
  findPythonNeeds,
  homeFoldersOf,
  installStatus,
  type Lockfile,
  MANIFEST_FILE,
  mirrorPath,
  OwnedFiles,
  planIgnores,
  ProjectSnapshot,
  readBmadInstall,
  readLockfile,
  skillFolderAround,
  skillsFolderAround,
  skillsFolders,
} from "../install/mod.ts";
import type { Finding } from "../system/finding.ts";

/** The findings that an install from the lock puts right. */
export const RESTORABLE = ["missing-file", "outdated-file", "not-ignored"];

const FIX = "Run `troupe doctor --fix`.";

export function checkInstall(project: Project): Finding[] {
  const snapshot = new ProjectSnapshot(dirname(project.folder));
  const { installer, interrupted, files } = installStatus(project);
  if (interrupted) {
    const message = `The last change (${interrupted}) was cut short, so the files are half changed`;
    return [{ severity: "error", rule: "interrupted", message, hint: "Run `troupe doctor --fix` to roll it back." }];
  }
  if (installer === "troupe") return checkOwn(snapshot, readLockfile(snapshot)!, files);
  if (installer === null) {
    const message = "Nothing is installed";
    return [{ severity: "error", rule: "not-installed", message, file: project.folder, hint: "Run `troupe install`." }];
  }
  return [
    ...byFolder(snapshot, files.missing, "missing-file", "missing", "Run the installer that wrote it again."),
    {
      severity: "warning",
      rule: "not-adopted",
      message: "BMad Method installed this project, so Troupe has no hashes to check its files against",
      hint: "Run `troupe adopt` to keep its skills, or `troupe install --replace` to put Troupe's in their place.",
    },
    ...findLegacyFiles(snapshot, readBmadInstall(snapshot)!.lock),
  ];
}

/** Until a project is adopted, its `config.yaml` files are not meant to be mirrors. */
export function checkMirrors(project: Project): Finding[] {
  const central = readCentralConfig(project);
  if (!readLockfile(new ProjectSnapshot(dirname(project.folder)))) return [];
  return staleMirrors(project, central).map(({ file, edited }) => ({
    severity: "warning",
    rule: edited ? "edited-mirror" : "stale-mirror",
    message: edited
      ? "This copy of the configuration has been edited"
      : "This copy of the configuration is out of date",
    file: file.path,
    hint: edited ? "Move your values to `troupe config set`, then run `troupe update --force`." : FIX,
  }));
}

function checkOwn(snapshot: ProjectSnapshot, lock: Lockfile, { missing, outdated, edited }: ChangedFiles): Finding[] {
  const unlisted = [
    MANIFEST_FILE,
    `${CONFIG_FOLDER}/config.user.toml`,
    ...lock.modules.map(({ code }) => mirrorPath(code)),
  ];
  const absent = unlisted.filter((path) => snapshot.find(path).kind === "missing");
  return [
    ...byFolder(snapshot, [...missing, ...absent], "missing-file", "missing", FIX),
    ...checkTeamAnswers(snapshot),
    ...byFolder(snapshot, outdated, "outdated-file", "older than the lock", FIX),
    ...edited.map((path): Finding => ({
      severity: "warning",
      rule: "edited-file",
      message: "This file has been edited, so updates pass it by",
      file: snapshot.absolute(path),
      hint: lock.modules.some(({ code, source, skills }) => source && belongsToModule(code, skills, path))
        ? "Move the change to an override with `troupe customize`, then run `troupe update --force`."
        : "Keep it, or restore it from git. It is never replaced or removed without a backup.",
    })),
    ...checkForeignSkills(snapshot, lock),
    ...planIgnores(snapshot).map(({ path }): Finding => ({
      severity: "error",
      rule: "not-ignored",
      message: "Git is not told to ignore all the personal files here",
      file: snapshot.absolute(path),
      hint: FIX,
    })),
    ...[findCommandFault(lock.command, snapshot.root) ?? []].flat(),
    ...findLegacyFiles(snapshot, lock),
    ...checkPython(snapshot, lock),
  ];
}

/** No source has the team's answers, so `--fix` cannot bring them back. */
function checkTeamAnswers(snapshot: ProjectSnapshot): Finding[] {
  const path = `${CONFIG_FOLDER}/config.toml`;
  if (snapshot.find(path).kind !== "missing") return [];
  return [{
    severity: "error",
    rule: "broken-install",
    message: "The team's answers are missing",
    file: snapshot.absolute(path),
    hint: "Restore the file from git, or run `troupe update` to start it afresh.",
  }];
}

/** The skills that the lock wants, and that an install passed over for someone else's of the same name. */
function checkForeignSkills(snapshot: ProjectSnapshot, lock: Lockfile): Finding[] {
  const names = lock.global ? [] : lock.modules.flatMap(({ source, skills }) => source ? skills : []);
  return skillsFolders(lock).flatMap((folder) => names.map((name) => `${folder}/${name}`))
    .filter((skill) => !lock.files[`${skill}/SKILL.md`] && snapshot.find(`${skill}/SKILL.md`).kind !== "missing")
    .map((skill) => ({
      severity: "warning",
      rule: "foreign-skill",
      message: "Troupe did not write this skill, so its own of that name is not installed",
      file: snapshot.absolute(skill),
      hint: "Keep it, or move it away and run `troupe update`.",
    }));
}

function checkPython(snapshot: ProjectSnapshot, lock: Lockfile): Finding[] {
  const paths = new OwnedFiles(snapshot, lock, homeFoldersOf(lock)).expected().keys();
  return [
    ...findPythonNeeds(lock, paths, (path) => snapshot.find(path).content).map((need): Finding => ({
      severity: "warning",
      rule: "needs-python",
      message: `${need.skill} needs Python for ${describeScripts(need)}`,
      hint: "Troupe has no stand-in for these scripts. Keep Python and uv at hand to use them.",
    })),
    ...findOverrideCalls(snapshot, lock.command).map(({ path, line, call, replacement }): Finding => ({
      severity: "warning",
      rule: "python-in-override",
      message: "This override calls a Python helper",
      file: snapshot.absolute(path),
      line,
      hint: `Write \`${replacement}\` in place of \`${call.replace(/\s+/g, " ")}\`.`,
    })),
  ];
}

/** One error for each skill, or for a whole tool's folder that is gone. */
function byFolder(
  snapshot: ProjectSnapshot,
  paths: readonly string[],
  rule: string,
  state: string,
  hint: string,
): Finding[] {
  const groupOf = (path: string): string =>
    [skillsFolderAround(path)].find((folder) => folder && !snapshot.folder(folder).exists) ?? skillFolderAround(path) ??
      path;
  return [...Map.groupBy(paths, groupOf)].map(([folder, files]) => ({
    severity: "error",
    rule,
    message: files.length === 1 ? `This file is ${state}` : `${plural(files.length, "file")} here are ${state}`,
    file: snapshot.absolute(files.length === 1 ? files[0] : folder),
    hint,
  }));
}
