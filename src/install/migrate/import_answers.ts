import { join } from "node:path";
import { readLegacyConfig } from "../../config/legacy.ts";
import { projectLocations } from "../../config/locations.ts";
import { mirrorText } from "../../config/mirrors.ts";
import { entriesAt, nodeAt, stringAt, type TableNode, toValue } from "../../formats/tree.ts";
import { isYamlMap, parseYaml, type YamlMap } from "../../formats/yaml.ts";
import { relativePosix } from "../../fs/paths.ts";
import { isFile } from "../../fs/stat.ts";
import { isModuleCode } from "../../modules/mod.ts";
import { TroupeError } from "../../system/errors.ts";
import { ConfigFiles } from "../plan/config_files.ts";
import { type ConfigAnswer, settingPath } from "../request/answers.ts";
import type { InstallRequest } from "../request/request.ts";
import type { ProjectSnapshot } from "../state/snapshot.ts";

const PERSONAL_KEYS = ["user_name", "communication_language", "user_skill_level"];

/** Opens the configuration for editing, with the answers of a BMad install that is being taken over added. */
export function openConfig(snapshot: ProjectSnapshot, { bmadInstall, replacing }: InstallRequest): ConfigFiles {
  const config = new ConfigFiles(snapshot);
  if (bmadInstall) {
    let answers = legacyAnswers(snapshot.root, bmadInstall.folder);
    // Where there is a `config.toml`, the YAML files only add the personal answers that a clone did not get.
    if (isFile(snapshot.absolute(config.team.path))) {
      const stored = config.stored();
      const isStored = (module: string, key: string): boolean => !!nodeAt(stored, settingPath(module, key));
      answers = answers.filter(({ module, key, scope }) =>
        scope === "user" && !isStored(module, key) && !isStored("core", key)
      );
    }
    config.store(answers);
  }
  if (replacing) moveProjectName(config);
  return config;
}

/** Whether each value in a module's `config.yaml` is also in one of `configs`. */
export function hasOnlyKnownValues(text: string, module: string, configs: readonly TableNode[]): boolean {
  const values = readValues(text);
  if (!values) return false;
  const known = configs.map((config) => readValues(mirrorText(config, module)) ?? {});
  return Object.entries(values).every(([key, value]) =>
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
  // The previews had other keys for these two, and today's defaults would not find the documents.
  const { planningArtifacts, implementationArtifacts } = projectLocations({ root, folder, rule: "flag" }, legacy);
  const places = { planning_artifacts: planningArtifacts, implementation_artifacts: implementationArtifacts };
  for (const [key, place] of Object.entries(places)) {
    if (nodeAt(legacy, ["modules", "bmm", key])) continue;
    answers.push({ module: "bmm", key, value: `{project-root}/${relativePosix(root, place)}`, scope: "team" });
  }
  return answers;
}
