// The answers that BMad Method was given, on their way into Troupe's configuration.

import { join } from "node:path";
import { readLegacyConfig } from "../../config/legacy.ts";
import { projectLocations } from "../../config/locations.ts";
import { mirrorText } from "../../config/mirrors.ts";
import { entriesAt, nodeAt, stringAt, type TableNode, toValue } from "../../formats/tree.ts";
import { isYamlMap, parseYaml, type YamlMap } from "../../formats/yaml.ts";
import { relativePosix } from "../../fs/paths.ts";
import { isFile } from "../../fs/read.ts";
import { isModuleCode } from "../../modules/mod.ts";
import { TroupeError } from "../../system/errors.ts";
import { ConfigFiles } from "../plan/config_files.ts";
import { type ConfigAnswer, settingPath } from "../request/answers.ts";
import { CONFIG_FOLDER } from "../state/paths.ts";
import type { ProjectSnapshot } from "../state/snapshot.ts";
import type { BmadInstall } from "./bmad_install.ts";

const PERSONAL_KEYS = ["user_name", "communication_language", "user_skill_level"];

/** The configuration, with the answers of an install that is being taken over where today's layout has them. */
export function carriedConfig(
  snapshot: ProjectSnapshot,
  { reference, replacing }: { reference?: BmadInstall; replacing: boolean },
): ConfigFiles {
  const config = new ConfigFiles(snapshot);
  if (reference) {
    // Beside a `config.toml`, the YAML files are only the last trace of personal answers that a clone did not get.
    const stored = isFile(snapshot.absolute(`${CONFIG_FOLDER}/config.toml`)) && config.stored();
    const isKnown = (module: string, key: string): boolean =>
      !!stored && [module, "core"].some((table) => nodeAt(stored, settingPath(table, key)));
    const answers = legacyAnswers(snapshot.root, reference.folder);
    config.store(answers.filter(({ module, key, scope }) => !stored || (scope === "user" && !isKnown(module, key))));
  }
  if (replacing) moveProjectName(config);
  return config;
}

/** Whether a module's `config.yaml` says nothing that one of these states of the configuration does not. */
export function saysNothingNew(text: string, module: string, configs: readonly TableNode[]): boolean {
  const values = readValues(text);
  const known = configs.map((config) => readValues(mirrorText(config, module))!);
  return !!values &&
    Object.entries(values).every(([key, value]) =>
      known.some((other) => key in other && JSON.stringify(other[key] ?? "") === JSON.stringify(value ?? ""))
    );
}

function readValues(text: string): YamlMap | undefined {
  try {
    const values = parseYaml(text) ?? {};
    return isYamlMap(values) ? values : undefined;
  } catch (error) {
    if (error instanceof TroupeError) return undefined;
    throw error;
  }
}

/** Until 6.6 the project's name was a question of bmm. */
function moveProjectName({ team }: ConfigFiles): void {
  const name = stringAt(team.tree, "modules", "bmm", "project_name");
  if (name === undefined || stringAt(team.tree, "core", "project_name") !== undefined) return;
  team.set(["core"], { project_name: name });
  team.unset(["modules", "bmm", "project_name"]);
}

function legacyAnswers(root: string, name: string): ConfigAnswer[] {
  const folder = join(root, name);
  const legacy = readLegacyConfig(folder);
  const tables = [...entriesAt(legacy).filter(([table]) => table === "core"), ...entriesAt(legacy, "modules")];
  const answers = tables.filter(([module]) => isModuleCode(module)).flatMap(([module, table]) =>
    entriesAt(table).map(([key, node]): ConfigAnswer => {
      return { module, key, value: toValue(node), scope: PERSONAL_KEYS.includes(key) ? "user" : "team" };
    })
  );
  if (!nodeAt(legacy, ["modules", "bmm"])) return answers;
  // The previews had other keys for these two, and today's defaults would lose sight of the documents.
  const { planningArtifacts, implementationArtifacts } = projectLocations({ root, folder, rule: "flag" }, legacy);
  const places = { planning_artifacts: planningArtifacts, implementation_artifacts: implementationArtifacts };
  for (const [key, place] of Object.entries(places)) {
    if (nodeAt(legacy, ["modules", "bmm", key])) continue;
    answers.push({ module: "bmm", key, value: `{project-root}/${relativePosix(root, place)}`, scope: "team" });
  }
  return answers;
}
