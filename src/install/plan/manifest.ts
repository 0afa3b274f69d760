// `manifest.yaml` is for BMad Method's tools. Troupe reads it only for its dates, and in a project that is not yet ours.

import { join } from "node:path";
import { isYamlMap, parseYaml, type YamlValue } from "../../formats/yaml.ts";
import { formatYamlScalar } from "../../formats/yaml_scalar.ts";
import { isFile, readText } from "../../fs/read.ts";
import { VERSION } from "../../system/build.ts";
import { now } from "../../system/clock.ts";
import type { LockedModule, Lockfile } from "../state/lockfile.ts";
import { MANIFEST_FILE } from "../state/paths.ts";
import type { ProjectSnapshot } from "../state/snapshot.ts";
import { type FileChange, planRewrite } from "./compare.ts";

interface Dated {
  version?: string;
  installDate?: string;
  lastUpdated?: string;
}

export interface Manifest extends Dated {
  modules: (Dated & { name: string; source?: string; repoUrl?: string })[];
  tools: string[];
  shims: boolean;
  /** Troupe wrote it, so a lock belongs beside it. */
  ours?: boolean;
}

/** BMad Method's installer writes the manifest afresh, and so drops this line. */
const BANNER = "# Written by Troupe from troupe-lock.json.";

const SOURCE_NAMES = { embedded: "built-in", official: "external", git: "custom", folder: "custom", archive: "custom" };

/** The manifest of a configuration folder. The 6.0 previews kept it in `_cfg`. */
export function manifestFileIn(folder: string): string | undefined {
  return ["_config", "_cfg"].map((name) => join(folder, name, "manifest.yaml")).find(isFile);
}

export function readManifest(file: string): Manifest {
  const fields = (value?: YamlValue): Record<string, string> =>
    Object.fromEntries(
      Object.entries(isYamlMap(value) ? value : {})
        .filter((entry): entry is [string, string] => typeof entry[1] === "string" && entry[1] !== "null"),
    );
  const list = (value?: YamlValue): YamlValue[] => Array.isArray(value) ? value : [];
  const { text } = readText(file);
  const document = parseYaml(text, file);
  const { installation, modules, ides } = isYamlMap(document) ? document : {};
  const { version, installDate, lastUpdated, installShims } = fields(installation);
  return {
    version,
    installDate,
    lastUpdated,
    // Before 6.0 was released, a module was only its name.
    modules: list(modules).map((item) => typeof item === "string" ? { name: item } : { name: "", ...fields(item) })
      .filter(({ name }) => name),
    tools: list(ides).filter((id) => typeof id === "string"),
    shims: installShims === "true",
    ours: text.startsWith(BANNER),
  };
}

/** Troupe's own manifest. It is made from the lock, so one that cannot be read is as good as none. */
export function readOwnManifest(snapshot: ProjectSnapshot): Manifest | undefined {
  try {
    return readManifest(snapshot.absolute(MANIFEST_FILE));
  } catch {
    return undefined;
  }
}

/** The manifest is written when something else has `changed`, or it is lost: its dates never move on their own. */
export function planManifest(
  snapshot: ProjectSnapshot,
  lock: Lockfile,
  earlier: Lockfile | undefined,
  changed: boolean,
): FileChange[] {
  const old = readOwnManifest(snapshot);
  return changed || !old ? planRewrite(snapshot, MANIFEST_FILE, formatManifest(lock, earlier, old)) : [];
}

/** A module's dates move only when its entry differs from that in `earlier`. */
function formatManifest(lock: Lockfile, earlier: Lockfile | undefined, old: Manifest | undefined): string {
  const time = now().toISOString();
  const date = (text = time): string => /^[\dTZ:.+-]+$/.test(text) ? text : time;
  const entry = (module: LockedModule): string[] => {
    const { code, version, source } = module;
    const was = old?.modules.find(({ name }) => name === code);
    const same = earlier?.modules.some((other) => JSON.stringify(other) === JSON.stringify(module));
    const remote = source?.kind === "git" || source?.kind === "official";
    const url = source ? remote && source.location : was?.repoUrl;
    const optional = { channel: source?.channel, sha: source?.commit, localPath: remote ? "" : source?.location };
    return [
      `  - name: ${formatYamlScalar(code)}`,
      `    version: ${formatVersion(version)}`,
      `    installDate: ${date(was?.installDate)}`,
      `    lastUpdated: ${date(same ? was?.lastUpdated : time)}`,
      `    source: ${source ? SOURCE_NAMES[source.kind] : formatYamlScalar(was?.source ?? "unknown")}`,
      "    npmPackage: null",
      `    repoUrl: ${url ? formatYamlScalar(url) : "null"}`,
      ...Object.entries(optional).flatMap(([key, value]) => value ? `    ${key}: ${formatYamlScalar(value)}` : []),
    ];
  };
  return [
    BANNER,
    "installation:",
    `  version: ${formatVersion(VERSION)}`,
    `  installDate: ${date(old?.installDate)}`,
    `  lastUpdated: ${time}`,
    `  installShims: ${lock.shims}`,
    "modules:",
    ...lock.modules.flatMap(entry),
    "ides:",
    ...lock.tools.map((id) => `  - ${id}`),
    "",
  ].join("\n");
}

function formatVersion(version: string): string {
  return /^\d+\.\d+\.\d+$/.test(version) ? version : formatYamlScalar(version);
}
