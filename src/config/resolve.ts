import type { Table } from "../formats/tree.ts";
import { readSkillLayers } from "./customization.ts";
import { selectKeys } from "./layers.ts";
import { mergeLayers } from "./merge.ts";
import { findProject, type Project, requireProject } from "./project.ts";
import { isSkillPath, requireSkill, type Skill, skillAt } from "./skills.ts";

/** A skill and its project. Outside a project, a skill named by its folder uses the project around that. */
export function locateSkill(nameOrFolder: string, projectRoot?: string): { project: Project; skill: Skill } {
  const project = projectFor(nameOrFolder, projectRoot) ?? requireProject();
  return { project, skill: requireSkill(project, nameOrFolder) };
}

/** A skill's merged customization. A folder outside any project has only its defaults. */
export function resolveSkill(nameOrFolder: string, keys?: readonly string[], projectRoot?: string): Table {
  return resolveSkillIn(projectFor(nameOrFolder, projectRoot), nameOrFolder, keys);
}

export function resolveSkillIn(project: Project | undefined, nameOrFolder: string, keys?: readonly string[]): Table {
  const skill = project ? requireSkill(project, nameOrFolder) : skillAt(nameOrFolder);
  return selectKeys(mergeLayers(readSkillLayers(project, skill)), keys);
}

function projectFor(nameOrFolder: string, projectRoot?: string): Project | undefined {
  if (projectRoot !== undefined || !isSkillPath(nameOrFolder)) return requireProject(projectRoot);
  return findProject() ?? findProject(undefined, skillAt(nameOrFolder).folder);
}
