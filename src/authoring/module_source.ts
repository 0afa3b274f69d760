import { join } from "node:path";
import { ALIAS_FILE } from "../config/aliases.ts";
import { isYamlMap, parseYaml, type YamlMap } from "../formats/yaml.ts";
import { readText, type TextFile } from "../fs/read.ts";
import { DEFINITION_FILE, type ModuleDefinition, parseDefinition } from "../modules/mod.ts";
import type { ModulePlace } from "./discover.ts";
import type { SkillSource } from "./skill_source.ts";

/** A module.yaml as an install reads it, and as its author wrote it. */
export interface AuthoredDefinition extends ModuleDefinition {
  file: TextFile;
  fields: YamlMap;
}

export function readDefinition({ home }: ModulePlace): AuthoredDefinition {
  const file = readText(join(home, DEFINITION_FILE));
  return { ...parseDefinition(file.text, file.path), file, fields: parseYaml(file.text) as YamlMap };
}

/** Whether a skill needs a row. An alias or a shim, which forwards an old name, and a setup skill do not. */
export function belongsInCatalogue({ name, files, frontMatter }: SkillSource): boolean {
  if (files.includes(ALIAS_FILE)) return false;
  const metadata = frontMatter?.fields.metadata;
  return !name.endsWith("-setup") && !(isYamlMap(metadata) && metadata.lifecycle === "shim");
}
