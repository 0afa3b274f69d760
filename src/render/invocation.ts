import { join } from "node:path";
import type { Project } from "../config/project.ts";
import { findSkill, type Skill } from "../config/skills.ts";
import { shellWord } from "../formats/shell.ts";
import { toPosix } from "../fs/paths.ts";
import { readTextIfPresent } from "../fs/read.ts";

/** The words with which an agent calls Troupe about a skill. */
export interface Invocation {
  /** `troupe`, or the `--command` that the skill was installed with. */
  program: string;
  /** The skill's name, or its folder in quotes where the name would not find it. */
  skill: string;
}

export function invocationOf(project: Project, skill: Skill): Invocation {
  const text = readTextIfPresent(join(skill.folder, "SKILL.md"))?.text ?? "";
  const program = new RegExp(`^\`\`\`sh\\r?\\n(.+) activate ${RegExp.escape(skill.name)}\\r?$`, "m").exec(text)?.[1];
  const isFoundByName = !skill.isNamedByFolder || findSkill(project, skill.name)?.folder === skill.folder;
  return { program: program ?? "troupe", skill: shellWord(isFoundByName ? skill.name : toPosix(skill.folder)) };
}

/** The command that prints one of the skill's files. */
export function stepCommand({ program, skill }: Invocation, file: string): string {
  return `${program} step ${skill} ${shellWord(file)}`;
}
