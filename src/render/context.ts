import { join } from "node:path";
import { ALIAS_FILE, skillBehind } from "../config/aliases.ts";
import { readCentralConfig } from "../config/central.ts";
import { readCustomization } from "../config/customization.ts";
import { expandFolders } from "../config/locations.ts";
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
  /** What the user has in an alias's own folder, beside the files that make it one. */
  aliasFiles: string[];
  /** Where its rendered files go. */
  output: string;
  /** False once the rendered files have failed to be written. No path may then lead to `output`. */
  hasOutput: boolean;
  invocation: Invocation;
}

const OWN_FILES_OF_ALIAS = ["SKILL.md", "customize.toml", ALIAS_FILE];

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
    files: filesOf(source),
    aliasFiles: source === skill ? [] : filesOf(skill).filter((file) => !OWN_FILES_OF_ALIAS.includes(file)),
    output: join(project.root, "_bmad", "render", skill.name),
    hasOutput: true,
    invocation: invocationOf(project, skill),
  };
}

function filesOf({ folder }: Skill): string[] {
  return listFiles(folder, ({ name }) => name.startsWith("."));
}

/** Where an agent should read one of the skill's files: the rendered copy, if it has one. */
export function readablePath({ source, output, hasOutput }: SkillContext, file: string): string {
  return toPosix(join(hasOutput && isRendered(file) ? output : source.folder, file));
}

/**
 * Fills in `{project-root}`, `{skill-root}` and the output folders, such as `{planning_artifacts}`. BMad Method's
 * renderers fill in only `{skill-root}`, which is what `keepProjectRoot` asks for.
 */
export function expandRoots(text: string, context: SkillContext, keepProjectRoot = false): string {
  const { project, central } = context;
  const rooted = keepProjectRoot ? text : expandFolders(text, project, central);
  return rooted.replace(/\{(project|skill)-root\}/g, (token, root: string, offset: number) => {
    if (root === "project") return keepProjectRoot ? token : toPosix(project.root);
    return toPosix(folderOfFile(rooted.slice(offset + token.length), context));
  });
}

/** The folder for the text after a `{skill-root}`. A rendered file is read from its rendered copy. */
function folderOfFile(rest: string, { skill, source, files, aliasFiles, output, hasOutput }: SkillContext): string {
  const isNamed = (file: string): boolean => rest.startsWith(`/${file}`);
  if (aliasFiles.some(isNamed)) return skill.folder;
  return hasOutput && files.filter(isRendered).some(isNamed) ? output : source.folder;
}
