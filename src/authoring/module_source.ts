import { join } from "node:path";
import { isYamlMap, parseYaml, type YamlMap } from "../formats/yaml.ts";
import { readText, type TextFile } from "../fs/read.ts";
import { DEFINITION_FILE, HELP_FILE, type ModuleDefinition as Installable, parseDefinition } from "../modules/mod.ts";
import { agentOf, type AuthoredAgent } from "./agents.ts";
import type { ModulePlace } from "./discover.ts";
import type { SkillSource } from "./skill_source.ts";

/** A module.yaml as an install reads it, and as its author wrote it. */
export interface AuthoredDefinition extends Installable {
  file: TextFile;
  fields: YamlMap;
}

export function readDefinition({ home }: Pick<ModulePlace, "home">): AuthoredDefinition {
  const file = readText(join(home, DEFINITION_FILE));
  return { ...parseDefinition(file.text, file.path), file, fields: parseYaml(file.text) as YamlMap };
}

export function catalogueFile({ home }: Pick<ModulePlace, "home">): string {
  return join(home, HELP_FILE);
}

export function agentsAmong(skills: readonly SkillSource[]): AuthoredAgent[] {
  return skills.flatMap((skill) => agentOf(skill) ?? []);
}

/** A shim only forwards an old name, and a setup skill only installs: neither is worth a row. */
export function belongsInCatalogue({ name, frontMatter }: SkillSource): boolean {
  const metadata = frontMatter?.fields.metadata;
  return !name.endsWith("-setup") && !(isYamlMap(metadata) && metadata.lifecycle === "shim");
}
