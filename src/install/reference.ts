// A project that BMad Method installed, described as if Troupe had.

import { basename, join } from "node:path";
import { readLayer } from "../config/layers.ts";
import { readLegacyConfig } from "../config/legacy.ts";
import { locationsOf } from "../config/locations.ts";
import { configFolderIn } from "../config/project.ts";
import { TOOLS } from "../config/tools.ts";
import { parseCsvRecords } from "../formats/csv.ts";
import { entriesAt, nodeAt, stringAt, toValue } from "../formats/tree.ts";
import { isModuleCode, isSkillId } from "../modules/names.ts";
import { relativePosix } from "../system/paths.ts";
import { isFile, listFiles, listFolder, readTextIfPresent } from "../system/read.ts";
import type { Setting } from "./answers.ts";
import { type ConfigFiles, storedAgentHash } from "./config_files.ts";
import { isOwnablePath, type Lock } from "./lock.ts";
import { type Manifest, manifestFileIn, readManifest } from "./manifest.ts";
import { CONFIG_FOLDER, MANIFEST_FILE } from "./paths.ts";
import { pointerPath } from "./pointers.ts";
import { skillsFolders } from "./selection.ts";
import type { Site } from "./site.ts";
import { DEFAULT_COMMAND } from "./transform.ts";

export interface ReferenceInstall {
  /** `_bmad`, or an older name for it. */
  folder: string;
  manifest: Manifest;
  /** Its modules have no source. `files` is empty: see {@linkcode referenceFiles}. */
  lock: Lock;
}

const PERSONAL_KEYS = ["user_name", "communication_language", "user_skill_level"];
const NEVER_THEIRS = /^(?:_config|_cfg)\/.*\//;

/** The install in a project that has no lock, if there is one. */
export function readReference({ root }: Site): ReferenceInstall | undefined {
  const folder = configFolderIn(root);
  if (!folder) return undefined;
  const file = manifestFileIn(folder);
  const config = readLayer(join(folder, "config.toml"));
  const legacy = file || config ? [] : entriesAt(readLegacyConfig(folder), "modules").map(([name]) => ({ name }));
  if (!file && !legacy.length) return undefined;
  const manifest: Manifest = file ? readManifest(file) : { modules: legacy, tools: [], shims: false };

  const rows = readTable(folder, "skill-manifest.csv");
  const modules = manifest.modules.filter(({ name }) => isModuleCode(name)).map(({ name: code, version }) => ({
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

/** The files that the install put there, as they are now. What people added beside them is not among them. */
export function referenceFiles(site: Site, { folder, lock }: ReferenceInstall): Record<string, string> {
  const listed = readTable(site.absolute(folder), "files-manifest.csv")
    .map(({ path = "" }) => path.replaceAll("\\", "/").replace(/^[_.]?bmad\//, ""));
  const tables = ["_config", "_cfg"].flatMap((name) =>
    listFolder(site.absolute(`${folder}/${name}`)).filter((entry) => /manifest\.\w+$|^bmad-help\.csv$/.test(entry.name))
      .map((entry) => `${name}/${entry.name}`)
  );
  const own = [...listed.filter((path) => !NEVER_THEIRS.test(path)), ...tables];
  const paths = [...own, ...lock.modules.map(({ code }) => `${code}/config.yaml`)].map((path) => `${folder}/${path}`);

  for (const id of lock.modules.flatMap(({ skills }) => skills)) {
    const shipped = listed.flatMap((path) => path.split(`/${id}/`).slice(1).slice(-1));
    for (const parent of skillsFolders(lock)) {
      const files = shipped.length ? shipped : listFiles(site.absolute(`${parent}/${id}`));
      paths.push(...files.map((file) => `${parent}/${id}/${file}`));
    }
    paths.push(...lock.tools.flatMap((tool) => pointerPath(tool, id) ?? []));
  }
  return Object.fromEntries(
    paths.filter((path) => path !== MANIFEST_FILE && isOwnablePath(path)).flatMap((path) => {
      const { content } = site.find(path);
      return content ? [[path, content.hash]] : [];
    }),
  );
}

/** Puts the install's answers where today's layout has them. */
export function carryAnswers(site: Site, { folder }: ReferenceInstall, config: ConfigFiles): void {
  if (!isFile(site.absolute(`${CONFIG_FOLDER}/config.toml`))) config.store(legacyAnswers(site.root, folder));
  // Until 6.6 the project's name was a question of bmm.
  const name = stringAt(config.team.tree, "modules", "bmm", "project_name");
  if (name === undefined || stringAt(config.team.tree, "core", "project_name") !== undefined) return;
  config.team.set(["core"], { project_name: name });
  config.team.unset(["modules", "bmm", "project_name"]);
}

function legacyAnswers(root: string, name: string): Setting[] {
  const folder = join(root, name);
  const legacy = readLegacyConfig(folder);
  const tables = [...entriesAt(legacy).filter(([table]) => table === "core"), ...entriesAt(legacy, "modules")];
  const answers = tables.filter(([module]) => isModuleCode(module)).flatMap(([module, table]) =>
    entriesAt(table).map(([key, node]): Setting => {
      return { module, key, value: toValue(node), scope: PERSONAL_KEYS.includes(key) ? "user" : "team" };
    })
  );
  if (!nodeAt(legacy, ["modules", "bmm"])) return answers;
  // The previews had other keys for these two, and today's defaults would lose sight of the documents.
  const { planningArtifacts, implementationArtifacts } = locationsOf({ root, folder, rule: "flag" }, legacy);
  const places = { planning_artifacts: planningArtifacts, implementation_artifacts: implementationArtifacts };
  for (const [key, place] of Object.entries(places)) {
    if (nodeAt(legacy, ["modules", "bmm", key])) continue;
    answers.push({ module: "bmm", key, value: `{project-root}/${relativePosix(root, place)}`, scope: "team" });
  }
  return answers;
}

function readTable(folder: string, name: string): Partial<Record<string, string>>[] {
  const file = readTextIfPresent(join(folder, "_config", name)) ?? readTextIfPresent(join(folder, "_cfg", name));
  return file ? parseCsvRecords(file.text, file.path) : [];
}
