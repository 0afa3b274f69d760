import { join } from "node:path";
import { skillBehind } from "../config/aliases.ts";
import { readCentralConfig } from "../config/central.ts";
import { readCustomization } from "../config/customization.ts";
import type { Project } from "../config/project.ts";
import { moduleOf, type Skill } from "../config/skills.ts";
import type { TableNode } from "../formats/tree.ts";
import { toPosix } from "../fs/paths.ts";
import { listFiles } from "../fs/walk.ts";
import { type Invocation, invocationOf } from "./invocation.ts";
import { type Settings, settingsFor } from "./settings.ts";
import { isRendered } from "./tokens.ts";

/** All that a skill's text can refer to. */
export interface SkillContext {
  project: Project;
  skill: Skill;
  /** The skill whose files run. It differs from `skill` only for an alias. */
  source: Skill;
  central: TableNode;
  customization: TableNode;
  settings: Settings;
  /** The source's files, relative to its folder. */
  files: string[];
  /** Where its rendered files go. */
  output: string;
  /** False once the rendered files have failed to be written. No path may then lead to `output`. */
  hasOutput: boolean;
  invocation: Invocation;
}

export function readSkillContext(project: Project, skill: Skill): SkillContext {
  const central = readCentralConfig(project);
  const source = skillBehind(skill, project);
  return {
    project,
    skill,
    source,
    central,
    customization: readCustomization(project, skill),
    settings: settingsFor(project, central, moduleOf(project, skill)),
    files: listFiles(source.folder, ({ name }) => name.startsWith(".")),
    output: join(project.root, "_bmad", "render", skill.name),
    hasOutput: true,
    invocation: invocationOf(project, skill),
  };
}

/** Where an agent should read one of the skill's files: the rendered copy, if it has one. */
export function readablePath({ source, output, hasOutput }: SkillContext, file: string): string {
  return toPosix(join(hasOutput && isRendered(file) ? output : source.folder, file));
}

/** Fills in `{project-root}` and `{skill-root}`. A path to a rendered file leads to its rendered copy. */
export function expandRoots(text: string, context: SkillContext, keepProjectRoot = false): string {
  return text.replace(/\{(project|skill)-root\}/g, (token, root: string, offset: number) => {
    if (root === "project") return keepProjectRoot ? token : toPosix(context.project.root);
    const isCopy = context.files.some((file) => isRendered(file) && text.startsWith(`/${file}`, offset + token.length));
    return toPosix(isCopy && context.hasOutput ? context.output : context.source.folder);
  });
}
