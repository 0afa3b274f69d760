import { dirname } from "node:path";
import type { Project } from "../config/project.ts";
import { TOOLS } from "../config/tools.ts";
import { toPosix } from "../fs/paths.ts";
import { readBmadInstall, refuseLostLock } from "./migrate/bmad_install.ts";
import { type Manifest, readOwnManifest } from "./plan/manifest.ts";
import { skillsFolderFor, skillsFolders } from "./request/selection.ts";
import { type Lockfile, readLockfile } from "./state/lockfile.ts";
import { homeFoldersOf, OwnedFiles } from "./state/owned_files.ts";
import { ProjectSnapshot } from "./state/snapshot.ts";
import { interruptedCommand } from "./transaction/apply.ts";

/** The installed files that are not as the lock has them. Paths start at the project's root, or at `~/`. */
export interface ChangedFiles {
  missing: string[];
  edited: string[];
  /** As an earlier lock had them: the lock has moved on, and the files are not in git. */
  outdated: string[];
}

/** What is installed. The lists are empty, and the rest `null`, where nothing is. */
export interface InstallStatus {
  installer: "troupe" | "bmad-method" | null;
  project_root: string | null;
  /** The rule that chose the root. */
  root_rule: Project["rule"] | null;
  config_folder: string | null;
  /** The installer's. */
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
  const own = snapshot && readLockfile(snapshot);
  const reference = snapshot && !own && !interrupted ? readBmadInstall(snapshot) : undefined;
  if (snapshot) refuseLostLock(snapshot, reference);
  const lock = own ?? reference?.lock;
  const manifest: Manifest | undefined = own ? readOwnManifest(snapshot) : reference?.manifest;
  const listed = (code: string): string => manifest?.modules.find(({ name }) => name === code)?.source ?? "unknown";
  return {
    installer: own ? "troupe" : reference ? "bmad-method" : null,
    project_root: project ? toPosix(project.root) : null,
    root_rule: project?.rule ?? null,
    config_folder: project ? toPosix(project.folder) : null,
    version: manifest?.version ?? null,
    installed_at: manifest?.installDate ?? null,
    updated_at: manifest?.lastUpdated ?? null,
    command: own?.command ?? null,
    global: own?.global ?? false,
    modules: (lock?.modules ?? []).map(({ code, version, source, skills }) => ({
      code,
      version,
      source: source ? source.bundle ?? source.location ?? source.kind : own ? "none" : listed(code),
      channel: source?.channel ?? null,
      skills,
    })),
    tools: (lock?.tools ?? []).map((id) => (
      { id, name: TOOLS.find((tool) => tool.id === id)!.name, folder: skillsFolderFor(id, lock!.global) }
    )),
    files: lock ? driftOf(snapshot!, lock) : { missing: [], edited: [], outdated: [] },
    interrupted,
  };
}

function driftOf(snapshot: ProjectSnapshot, lock: Lockfile): ChangedFiles {
  const ownedFiles = new OwnedFiles(snapshot, lock, homeFoldersOf(lock));
  const [expected, written] = [ownedFiles.expected(), ownedFiles.written(() => true)];
  const drift: ChangedFiles = { missing: [], edited: [], outdated: [] };
  for (const [path, hash] of expected) {
    const { kind, content } = snapshot.find(path);
    if (kind === "missing") drift.missing.push(path);
    else if (content?.hash !== hash) {
      drift[written.get(path)?.includes(content?.hash ?? "") ? "outdated" : "edited"].push(path);
    }
  }
  // No hash is on record for another installer's skills, nor for those that a clone wants in the home folder.
  for (const folder of skillsFolders(lock)) {
    const entries = lock.modules.flatMap(({ skills }) => skills).map((name) => `${folder}/${name}/SKILL.md`);
    drift.missing.push(...entries.filter((path) => !expected.has(path) && snapshot.find(path).kind === "missing"));
  }
  return drift;
}
