import { basename } from "node:path";
import { readCentralConfig } from "../config/central.ts";
import type { Project } from "../config/project.ts";
import { otherNames } from "../config/renames.ts";
import { listSkills } from "../config/skills.ts";
import { entriesAt, type Node } from "../formats/tree.ts";
import { DERIVED_SETTINGS } from "../render/mod.ts";
import { EMBEDDED_MODULES } from "../system/build.ts";
import { discover, type DiscoveredSources } from "./discover.ts";
import { readDefinition } from "./module_source.ts";
import { tryRead } from "./skill_source.ts";

/** What a skill may name outside itself. */
export interface ValidationContext {
  skills: Set<string>;
  /** For `{{.key}}`. */
  settings: Set<string>;
  /** For `{{config.a.b}}`. */
  configPaths: Set<string>;
}

/** Gathers the skills and settings of these sources, of Troupe's own modules and of the project. */
export function validationContext(found: DiscoveredSources, project: Project | undefined): ValidationContext {
  const modules = [...found.modules, ...discover(EMBEDDED_MODULES).modules];
  const names = [
    ...[...found.skills, ...modules.flatMap(({ skills }) => skills)].map((folder) => basename(folder)),
    ...project ? listSkills(project).map(({ name }) => name) : [],
  ];
  const paths = modules.flatMap((module) => {
    // A definition that cannot be read is reported with its module.
    const { code, questions = [], agents = [] } = tryRead([], "MODULE-01", "", () => readDefinition(module)) ?? {};
    return [
      ...questions.map(({ key }) => code === "core" ? `core.${key}` : `modules.${code}.${key}`),
      ...agents.flatMap((agent) => Object.keys(agent).map((key) => `agents.${agent.code}.${key}`)),
    ];
  });
  paths.push(...dottedKeys(project && tryRead([], "PARSE-01", "", () => readCentralConfig(project))));
  const settings = paths.flatMap((path) => /^(?:core|modules\.[^.]+)\.([^.]+)$/.exec(path)?.[1] ?? []);
  return {
    skills: new Set([...names, ...names.flatMap(otherNames)]),
    settings: new Set([...settings, ...DERIVED_SETTINGS]),
    configPaths: new Set(paths),
  };
}

function dottedKeys(table: Node | undefined): string[] {
  return entriesAt(table).flatMap(([key, node]) =>
    node.kind === "table" ? dottedKeys(node).map((path) => `${key}.${path}`) : key
  );
}
