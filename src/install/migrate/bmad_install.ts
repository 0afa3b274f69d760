// A project that BMad Method installed, described as if Troupe had.

import { basename, join } from "node:path";
import { readLayer } from "../../config/layers.ts";
import { readLegacyConfig } from "../../config/legacy.ts";
import { configFolderIn } from "../../config/project.ts";
import { TOOLS } from "../../config/tools.ts";
import { parseCsvRecords } from "../../formats/csv.ts";
import { decodeText } from "../../formats/encoding.ts";
import { entriesAt, stringAt } from "../../formats/tree.ts";
import { readYamlScalar } from "../../formats/yaml_scalar.ts";
import { listFolder, readTextIfPresent } from "../../fs/read.ts";
import { listFiles } from "../../fs/walk.ts";
import { isModuleCode, isSkillId } from "../../modules/mod.ts";
import { TroupeError } from "../../system/errors.ts";
import { sha256 } from "../../system/hash.ts";
import { storedAgentHash } from "../plan/config_files.ts";
import { pointerPath } from "../plan/launchers.ts";
import { type Manifest, manifestFileIn, readManifest } from "../plan/manifest.ts";
import { DEFAULT_COMMAND } from "../plan/rewrite_commands.ts";
import { skillsFolders } from "../request/selection.ts";
import { isOwnablePath, type Lockfile } from "../state/lockfile.ts";
import { LOCK_FILE, MANIFEST_FILE } from "../state/paths.ts";
import { isHash } from "../state/records.ts";
import type { Content, ProjectSnapshot } from "../state/snapshot.ts";

export interface BmadInstall {
  /** `_bmad`, or an older name for it. */
  folder: string;
  manifest: Manifest;
  /** Its modules have no source. `files` is empty: see {@linkcode bmadFiles}. */
  lock: Lockfile;
}

/** Stands for the hash of a file that cannot be shown to be unedited. No content has it. */
const UNKNOWN_HASH = "0".repeat(64);
const PLAIN_POINTER = /^---\s+description:(.*)\s+---\s+(?:@skills\/\S+|LOAD the FULL \S+ [^.!\n]+ exactly!)\s*$/;
const NEVER_THEIRS = /^(?:_config|_cfg)\/.*\//;

/** The install in a project that has no lock, if there is one. */
export function readBmadInstall({ root }: ProjectSnapshot): BmadInstall | undefined {
  const folder = configFolderIn(root);
  if (!folder) return undefined;
  const file = manifestFileIn(folder);
  const config = readLayer(join(folder, "config.toml"));
  const legacy = file || config ? [] : entriesAt(readLegacyConfig(folder), "modules").map(([name]) => ({ name }));
  if (!file && !legacy.length) return undefined;
  const manifest: Manifest = file ? readManifest(file) : { modules: legacy, tools: [], shims: false };

  const rows = readTable(folder, "skill-manifest.csv");
  const named = manifest.modules.filter(({ name }) => isModuleCode(name));
  if (!named.some(({ name }) => name === "core")) named.unshift({ name: "core" });
  const modules = named.map(({ name: code, version }) => ({
    code,
    version: version ?? manifest.version ?? "unknown",
    source: null,
    skills: rows.filter(({ module }) => module === code).map((row) => row.canonicalid || row.name || "")
      .filter((id) => isSkillId(id) && !id.startsWith("bmad-os-")),
    agents: Object.fromEntries(
      entriesAt(config, "agents").filter(([, table]) => stringAt(table, "module") === code)
        .map(([agent]) => [agent, storedAgentHash(config!, agent)]),
    ),
  }));
  const tools = manifest.tools.filter((id) => TOOLS.some((tool) => tool.id === id));
  const selection = { tools, skills: null, command: DEFAULT_COMMAND, global: false, shims: manifest.shims };
  return { folder: basename(folder), manifest, lock: { ...selection, modules, files: {} } };
}

/** Without its lock, an install of Troupe's looks like one of BMad Method's. */
export function refuseLostLock(snapshot: ProjectSnapshot, reference: BmadInstall | undefined): void {
  if (!reference?.manifest.ours) return;
  throw new TroupeError("Cannot tell which files are Troupe's: the lock is missing", {
    file: snapshot.absolute(LOCK_FILE),
    hint: "Restore it from git, or run `troupe install --replace`, which keeps a backup of what it replaces.",
  });
}

/**
 * The files of the install that are still there, each with the hash that it was written with: so an edit shows as it
 * would in a file of Troupe's. What people added beside them is not among them.
 */
export function bmadFiles(snapshot: ProjectSnapshot, { folder, lock }: BmadInstall): Record<string, string> {
  const listed = new Map(
    readTable(snapshot.absolute(folder), "files-manifest.csv")
      .map(({ path = "", hash }) => [path.replaceAll("\\", "/").replace(/^[_.]?bmad\//, ""), hash]),
  );
  const skills = readTable(snapshot.absolute(folder), "skill-manifest.csv");
  const files: Record<string, string> = {};
  const add = (path: string, hashOf: (content: Content) => string | undefined): void => {
    const content = path !== MANIFEST_FILE && isOwnablePath(path) && snapshot.find(path).content;
    if (!content) return;
    const hash = hashOf(content);
    files[path] = hash === sha256(content.bytes) ? content.hash : isHash(hash) ? hash : UNKNOWN_HASH;
  };

  for (const { code } of lock.modules) add(`${folder}/${code}/config.yaml`, () => undefined);
  for (const [path, hash] of listed) if (!NEVER_THEIRS.test(path)) add(`${folder}/${path}`, () => hash);
  for (const path of tablesIn(snapshot, folder)) add(path, ({ hash }) => hash);
  for (const id of lock.modules.flatMap(({ skills }) => skills)) {
    const shipped = new Map(
      [...listed].flatMap(([path, hash]) => path.split(`/${id}/`).slice(1).slice(-1).map((file) => [file, hash])),
    );
    for (const home of skillsFolders(lock).map((parent) => `${parent}/${id}`)) {
      const names = shipped.size ? shipped.keys() : listFiles(snapshot.absolute(home));
      for (const name of names) add(`${home}/${name}`, () => shipped.get(name));
    }
    const description = skills.find((row) => (row.canonicalid || row.name) === id)?.description;
    for (const path of lock.tools.flatMap((tool) => pointerPath(tool, id) ?? [])) {
      add(path, ({ bytes, hash }) => isPlainPointer(decodeText(bytes).text, description) ? hash : undefined);
    }
  }
  return files;
}

/** No hash is listed for a pointer. An unedited one is its skill's description and one fixed line. */
function isPlainPointer(text: string, description: string | undefined): boolean {
  const written = PLAIN_POINTER.exec(text)?.[1];
  return written !== undefined && readYamlScalar(written.trim()).value === description;
}

/** The manifests and the help catalogue, which list no hash for themselves. */
function tablesIn(snapshot: ProjectSnapshot, folder: string): string[] {
  return ["_config", "_cfg"].flatMap((name) =>
    listFolder(snapshot.absolute(`${folder}/${name}`)).filter((entry) =>
      /manifest\.\w+$|^bmad-help\.csv$/.test(entry.name)
    )
      .map((entry) => `${folder}/${name}/${entry.name}`)
  );
}

function readTable(folder: string, name: string): Partial<Record<string, string>>[] {
  const file = readTextIfPresent(join(folder, "_config", name)) ?? readTextIfPresent(join(folder, "_cfg", name));
  return file ? parseCsvRecords(file.text, file.path) : [];
}
