import { join } from "node:path";
import type { Project } from "../config/project.ts";
import { findSkill, type Skill } from "../config/skills.ts";
import { accessRefusal } from "../fs/boundary/boundary.ts";
import { isFile } from "../fs/stat.ts";
import { readTrail, type SkillRun } from "../render/mod.ts";

/** The recent runs whose skill can still be found, newest first. */
export function usableTrail(project: Project): (SkillRun & Skill)[] {
  return readTrail(project).flatMap((run) => withUsableFolder(project, run) ?? []);
}

/** A run's folder may be gone or out of bounds, as after the project was copied. The skill's name then decides. */
function withUsableFolder(project: Project, run: SkillRun): (SkillRun & Skill) | undefined {
  // This lookup also lets the boundary accept a skill in the home folder.
  const installed = findSkill(project, run.name);
  const file = join(run.folder, "SKILL.md");
  if (isFile(file) && !accessRefusal(file)) return { ...run, isNamedByFolder: true };
  return installed && { ...run, ...installed };
}
