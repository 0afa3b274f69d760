import { join } from "node:path";
import { emptyTable, type TableNode } from "../formats/tree.ts";
import { TroupeError } from "../system/errors.ts";
import { readLayer } from "./layers.ts";
import { readLegacyConfig } from "./legacy.ts";
import { mergeLayers } from "./merge.ts";
import { withOutputFolder } from "./output_folder.ts";
import { configFile, type Project } from "./project.ts";

/** Relative to `_bmad`, lowest first: the installer's two, then the two that people write. */
export const CENTRAL_LAYERS = [
  "config.toml",
  "config.user.toml",
  "custom/config.toml",
  "custom/config.user.toml",
] as const;

/** The lowest central layer: `config.toml`, or the YAML files of a project that is older than it. */
export function readBaseLayer({ folder }: Project): TableNode | undefined {
  return readLayer(join(folder, CENTRAL_LAYERS[0])) ?? readLegacyConfig(folder);
}

/** The central layers that exist, lowest first. */
export function readCentralLayers(project: Project): TableNode[] {
  const [file, ...overrides] = CENTRAL_LAYERS.map((name) => configFile(project, name));
  const base = readBaseLayer(project);
  if (!base) {
    throw new TroupeError("Cannot read the configuration: there is no such file", {
      file,
      hint: "Run `troupe install` to write it.",
    });
  }
  return [base, ...overrides.flatMap((override) => readLayer(override) ?? [])];
}

/** Like {@linkcode readCentralLayers}, but with an empty base in a clone that lacks the installer's files. */
export function readAvailableLayers(project: Project): TableNode[] {
  const [file, ...overrides] = CENTRAL_LAYERS.map((name) => configFile(project, name));
  return [readBaseLayer(project) ?? emptyTable(file), ...overrides.flatMap((override) => readLayer(override) ?? [])];
}

export function readCentralConfig(project: Project): TableNode {
  return withOutputFolder(mergeLayers(readCentralLayers(project)));
}
