// `manifest.yaml` is for BMad Method's tools. Troupe reads it only for its dates, and in a BMad install.

import { isYamlMap, parseYaml, type YamlValue } from "../../formats/yaml.ts";
import { formatYamlScalar } from "../../formats/yaml_scalar.ts";
import { readText } from "../../fs/read.ts";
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
  /** Troupe wrote it, so a lockfile belongs beside it. */
  byTroupe?: boolean;
}

/** BMad Method's installer writes the manifest afresh, and so drops this line. */
const BANNER = "# Written by Troupe from troupe-lock.json.";

const SOURCE_NAMES = { embedded: "built-in", official: "external", git: "custom", folder: "custom", archive: "custom" };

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
  const { installShims, ...dates } = fields(installation);
  return {
    ...dates,
    // Before 6.0 was released, a module was only its name.
    modules: list(modules).map((item) => typeof item === "string" ? { name: item } : { name: "", ...fields(item) })
      .filter(({ name }) => name),
    tools: list(ides).filter((id) => typeof id === "string"),
    shims: installShims === "true",
    byTroupe: text.startsWith(BANNER),
  };
}

/** Troupe's own manifest. It can be made again from the lockfile, so a damaged one counts as missing. */
export function readOwnManifest(snapshot: ProjectSnapshot): Manifest | undefined {
  try {
    return readManifest(snapshot.absolute(MANIFEST_FILE));
  } catch {
    return undefined;
  }
}

/** Writes the manifest if it is missing or the install `hasChanged`, so that its dates never move on their own. */
export function planManifest(
  snapshot: ProjectSnapshot,
  lockfile: Lockfile,
  previous: Lockfile | undefined,
  hasChanged: boolean,
): FileChange[] {
  const old = readOwnManifest(snapshot);
  if (old && !hasChanged) return [];
  const time = now().toISOString();
  const date = (text = time): string => /^[\dTZ:.+-]+$/.test(text) ? text : time;
  const entry = (module: LockedModule): string[] => {
    const { code, version, source } = module;
    const oldEntry = old?.modules.find(({ name }) => name === code);
    const isUnchanged = previous?.modules.some((other) => JSON.stringify(other) === JSON.stringify(module));
    const remote = source?.kind === "git" || source?.kind === "official";
    const url = source ? remote && source.location : oldEntry?.repoUrl;
    const optional = { channel: source?.channel, sha: source?.commit, localPath: remote ? "" : source?.location };
    return [
      `  - name: ${formatYamlScalar(code)}`,
      `    version: ${formatVersion(version)}`,
      `    installDate: ${date(oldEntry?.installDate)}`,
      `    lastUpdated: ${date(isUnchanged ? oldEntry?.lastUpdated : time)}`,
      `    source: ${source ? SOURCE_NAMES[source.kind] : formatYamlScalar(oldEntry?.source ?? "unknown")}`,
      "    npmPackage: null",
      `    repoUrl: ${url ? formatYamlScalar(url) : "null"}`,
      ...Object.entries(optional).flatMap(([key, value]) => value ? `    ${key}: ${formatYamlScalar(value)}` : []),
    ];
  };
  const lines = [
    BANNER,
    "installation:",
    `  version: ${formatVersion(VERSION)}`,
    `  installDate: ${date(old?.installDate)}`,
    `  lastUpdated: ${time}`,
    `  installShims: ${lockfile.shims}`,
    "modules:",
    ...lockfile.modules.flatMap(entry),
    "ides:",
    ...lockfile.tools.map((id) => `  - ${id}`),
  ];
  return planRewrite(snapshot, MANIFEST_FILE, `${lines.join("\n")}\n`);
}

function formatVersion(version: string): string {
  return /^\d+\.\d+\.\d+$/.test(version) ? version : formatYamlScalar(version);
}
