import { dirname } from "node:path";
import type { Project } from "../config/project.ts";
import { possibleFolders } from "../config/tools.ts";
import { toPosix } from "../fs/paths.ts";
import { readBmadInstall } from "./migrate/bmad_install.ts";
import { readOwnManifest } from "./plan/manifest.ts";
import { skillsFolderFor, skillsFolders, toolOf } from "./request/selection.ts";
import { type Lockfile, readLockfile, skillNames } from "./state/lockfile.ts";
import { OwnedFiles } from "./state/owned_files.ts";
import { ProjectSnapshot } from "./state/snapshot.ts";
import { interruptedCommand } from "./transaction/apply.ts";

/** The installed files that are not as the lockfile has them. Paths start at the project's root, or at `~/`. */
export interface ChangedFiles {
  missing: string[];
  edited: string[];
  /** As an older lockfile had them: a pull has changed the lockfile, and the files are not in git. */
  outdated: string[];
}

/** What is installed. The lists are empty, and the rest `null`, where nothing is. */
export interface InstallStatus {
  installer: "troupe" | "bmad-method" | null;
  project_root: string | null;
  root_rule: Project["rule"] | null;
  config_folder: string | null;
  /** The installer's version. */
  version: string | null;
  installed_at: string | null;
  updated_at: string | null;
  /** How the skills invoke Troupe. */
  command: string | null;
  global: boolean;
  modules: { code: string; version: string; source: string; channel: string | null; skills: string[] }[];
  tools: { id: string; name: string; folder: string }[];
  files: ChangedFiles;
  /** The command that was cut short, and is yet to be rolled back. */
  interrupted: string | null;
}

/** What a project has installed, whoever installed it. It changes nothing. */
export function installStatus(project: Project | undefined): InstallStatus {
  // A worktree may borrow the install of the main one.
  const snapshot = project && new ProjectSnapshot(dirname(project.folder));
  const interrupted = (snapshot && interruptedCommand(snapshot.root)) ?? null;
  const own = snapshot && readLockfile(snapshot.root);
  const bmadInstall = snapshot && !own && !interrupted ? readBmadInstall(snapshot.root) : undefined;
  const lockfile = own ?? bmadInstall?.lockfile;
  const manifest = own ? readOwnManifest(snapshot) : bmadInstall?.manifest;
  const listed = (code: string): string => manifest?.modules.find(({ name }) => name === code)?.source ?? "unknown";
  return {
    installer: own ? "troupe" : bmadInstall ? "bmad-method" : null,
    project_root: project ? toPosix(project.root) : null,
    root_rule: project?.rule ?? null,
    config_folder: project ? toPosix(project.folder) : null,
    version: manifest?.version ?? null,
    installed_at: manifest?.installDate ?? null,
    updated_at: manifest?.lastUpdated ?? null,
    command: own?.command ?? null,
    global: own?.global ?? false,
    modules: (lockfile?.modules ?? []).map(({ code, version, source, skills }) => ({
      code,
      version,
      source: source ? source.bundle ?? source.location ?? source.kind : own ? "none" : listed(code),
      channel: source?.channel ?? null,
      skills,
    })),
    tools: lockfile?.tools.map((id) => ({ id, name: toolOf(id).name, folder: skillsFolderFor(id, lockfile.global) })) ??
      [],
    files: snapshot && lockfile ? changedFiles(snapshot, lockfile) : { missing: [], edited: [], outdated: [] },
    interrupted,
  };
}

function changedFiles(snapshot: ProjectSnapshot, lockfile: Lockfile): ChangedFiles {
  const ownedFiles = new OwnedFiles(snapshot, lockfile);
  const [expected, unedited] = [ownedFiles.expected(), ownedFiles.uneditedHashes(() => true)];
  const files: ChangedFiles = { missing: [], edited: [], outdated: [] };
  for (const [path, hash] of expected) {
    const found = snapshot.content(path)?.hash ?? "";
    if (snapshot.isMissing(path)) files.missing.push(path);
    else if (found !== hash) files[unedited.get(path)?.includes(found) ? "outdated" : "edited"].push(path);
  }
  // No hash is on record for a BMad install's skills, nor for those that a clone wants in the home folder.
  for (const name of skillNames(lockfile)) {
    // A copy in the folder that a tool used before counts, until an update moves it.
    const hasCopy = (folder: string): boolean => expected.has(`${folder}/${name}/SKILL.md`);
    const tools = lockfile.tools.filter((id) => !possibleFolders(lockfile.global, [id]).some(hasCopy));
    const entries = skillsFolders({ ...lockfile, tools }).map((folder) => `${folder}/${name}/SKILL.md`);
    files.missing.push(...entries.filter((path) => snapshot.isMissing(path)));
  }
  return files;
}
