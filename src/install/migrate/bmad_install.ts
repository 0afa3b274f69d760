// Reads a project that BMad Method installed, and describes it as a lockfile.

import { basename, join } from "node:path";
import { readLayer } from "../../config/layers.ts";
import { readLegacyConfig } from "../../config/legacy.ts";
import { configFolderIn } from "../../config/project.ts";
import { possibleFolders, TOOLS } from "../../config/tools.ts";
import { parseCsvRecords } from "../../formats/csv.ts";
import { decodeText } from "../../formats/encoding.ts";
import { entriesAt, stringAt } from "../../formats/tree.ts";
import { readYamlScalar } from "../../formats/yaml_scalar.ts";
import { listFolder, readText } from "../../fs/read.ts";
import { isFile } from "../../fs/stat.ts";
import { listFiles } from "../../fs/walk.ts";
import { isModuleCode, isSkillId } from "../../modules/mod.ts";
import { TroupeError } from "../../system/errors.ts";
import { storedAgentHash } from "../plan/config_files.ts";
import { launcherPath } from "../plan/launchers.ts";
import { type Manifest, readManifest } from "../plan/manifest.ts";
import { DEFAULT_COMMAND } from "../plan/rewrite_commands.ts";
import { isOwnablePath, type Lockfile, skillNames } from "../state/lockfile.ts";
import { LOCKFILE, MANIFEST_FILE } from "../state/paths.ts";
import { matchesListedHash, UNKNOWN_HASH } from "../state/recorded_hashes.ts";
import { isHash } from "../state/records.ts";
import type { Content, ProjectSnapshot } from "../state/snapshot.ts";

export interface BmadInstall {
  /** `_bmad`, or an older name for it. */
  folder: string;
  manifest: Manifest;
  /** Its modules are vendored. `files` is empty: see {@linkcode lockfileWithHashes}. */
  lockfile: Lockfile;
}

const PLAIN_LAUNCHER = /^---\s+description:(.*)\s+---\s+(?:@skills\/\S+|LOAD the FULL \S+ [^.!\n]+ exactly!)\s*$/;
/** People write what is in the subfolders of `_config`, even where the manifest lists it. */
const USER_FILES = /^(?:_config|_cfg)\/.*\//;

/** The BMad install in a project that has no lockfile, if there is one. Only `--replace` may take Troupe's own for one. */
export function readBmadInstall(root: string, replace = false): BmadInstall | undefined {
  const folder = configFolderIn(root);
  if (!folder) return undefined;
  const file = configFileIn(folder, "manifest.yaml");
  const config = readLayer(join(folder, "config.toml"));
  const legacy = file || config ? [] : entriesAt(readLegacyConfig(folder), "modules").map(([name]) => ({ name }));
  if (!file && !legacy.length) return undefined;
  const manifest: Manifest = file ? readManifest(file) : { modules: legacy, tools: [], shims: false };
  if (manifest.byTroupe && !replace) {
    throw new TroupeError("Cannot tell which files are Troupe's: the lockfile is missing", {
      file: join(root, LOCKFILE),
      hint: "Restore it from git, or run `troupe install --replace`, which keeps a backup of what it replaces.",
    });
  }

  const rows = readTable(folder, "skill-manifest.csv");
  const named = manifest.modules.filter(({ name }) => isModuleCode(name));
  if (!named.some(({ name }) => name === "core")) named.unshift({ name: "core" });
  const modules = named.map(({ name: code, version }) => ({
    code,
    version: version ?? manifest.version ?? "unknown",
    source: null,
    // After an upgrade, 6.2 may list a skill once for each folder that it has been in.
    skills: [...new Set(rows.filter(({ module }) => module === code).map((row) => row.canonicalid || row.name || ""))]
      .filter((id) => isSkillId(id) && !id.startsWith("bmad-os-")),
    agents: Object.fromEntries(
      entriesAt(config, "agents").filter(([, table]) => stringAt(table, "module") === code)
        .map(([agent]) => [agent, storedAgentHash(config, agent)]),
    ),
  }));
  const tools = manifest.tools.filter((id) => TOOLS.some((tool) => tool.id === id));
  const selection = { tools, skills: null, command: DEFAULT_COMMAND, global: false, shims: manifest.shims };
  return { folder: basename(folder), manifest, lockfile: { ...selection, modules, files: {} } };
}

/**
 * The install's lockfile, with the hash that each remaining file was written with. Added files are not listed. The
 * copies for the `namedTools` count too, even where the manifest does not list those tools.
 */
export function lockfileWithHashes(
  snapshot: ProjectSnapshot,
  { folder, lockfile }: BmadInstall,
  namedTools: readonly string[] = [],
): Lockfile {
  const tools = [...new Set([...lockfile.tools, ...namedTools])];
  const listed = new Map(
    readTable(snapshot.absolute(folder), "files-manifest.csv")
      .map(({ path = "", hash }) => [path.replaceAll("\\", "/").replace(/^[_.]?bmad\//, ""), hash]),
  );
  const skills = readTable(snapshot.absolute(folder), "skill-manifest.csv");
  const files: Record<string, string> = {};
  const add = (path: string, hashOf: (content: Content) => string | undefined): void => {
    const content = path !== MANIFEST_FILE && isOwnablePath(path) && snapshot.content(path);
    if (!content) return;
    const hash = hashOf(content);
    files[path] = matchesListedHash(content, hash) ? content.hash : isHash(hash) ? hash : UNKNOWN_HASH;
  };

  for (const { code } of lockfile.modules) add(`${folder}/${code}/config.yaml`, () => undefined);
  for (const [path, hash] of listed) if (!USER_FILES.test(path)) add(`${folder}/${path}`, () => hash);
  for (const path of tablesIn(snapshot, folder)) add(path, ({ hash }) => hash);
  for (const id of skillNames(lockfile)) {
    // The hashes of the skill's files, by their paths in the skill.
    const shipped = new Map<string, string | undefined>();
    for (const [path, hash] of listed) {
      const start = path.lastIndexOf(`/${id}/`);
      if (start >= 0) shipped.set(path.slice(start + `/${id}/`.length), hash);
    }
    for (const skillFolder of possibleFolders(false, tools).map((parent) => `${parent}/${id}`)) {
      const names = shipped.size ? shipped.keys() : listFiles(snapshot.absolute(skillFolder));
      for (const name of names) add(`${skillFolder}/${name}`, () => shipped.get(name));
    }
    const description = skills.find((row) => (row.canonicalid || row.name) === id)?.description;
    for (const path of tools.flatMap((tool) => launcherPath(tool, id) ?? [])) {
      add(path, ({ bytes, hash }) => isPlainLauncher(decodeText(bytes).text, description) ? hash : undefined);
    }
  }
  return { ...lockfile, files };
}

/** No hash is listed for a launcher. An unedited one is its skill's description and one fixed line. */
function isPlainLauncher(text: string, description: string | undefined): boolean {
  const written = PLAIN_LAUNCHER.exec(text)?.[1];
  return written !== undefined && readYamlScalar(written.trim()).value === description;
}

/** The manifests and the help catalogue, which list no hash for themselves. */
function tablesIn(snapshot: ProjectSnapshot, folder: string): string[] {
  return [`${folder}/_config`, `${folder}/_cfg`]
    .flatMap((parent) => listFolder(snapshot.absolute(parent)).map(({ name }) => `${parent}/${name}`))
    .filter((path) => /manifest\.\w+$|\/bmad-help\.csv$/.test(path));
}

/** The rows of a CSV manifest; none if it is missing. */
export function readTable(folder: string, name: string): Partial<Record<string, string>>[] {
  const file = configFileIn(folder, name);
  return file ? parseCsvRecords(readText(file).text, file) : [];
}

/** The 6.0 previews called the folder `_cfg`. */
function configFileIn(folder: string, name: string): string | undefined {
  return [join(folder, "_config", name), join(folder, "_cfg", name)].find(isFile);
}
