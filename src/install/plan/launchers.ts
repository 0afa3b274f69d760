// Some tools list commands or agents from a folder of their own. A launcher there leads them to a skill.

import { formatYamlScalar } from "../../formats/yaml_scalar.ts";
import { type ModuleSkill, textOf } from "../../modules/mod.ts";
import { isHomePath } from "../state/paths.ts";

interface LauncherStyle {
  folder: string;
  extension: string;
  isNeededFor(skill: ModuleSkill): boolean;
  body(id: string, skillsFolder: string): string;
}

const OPENCODE_OWN_COMMANDS =
  "review commit init help skills fast compact clear undo redo edit editor exit quit theme config model session";

const STYLES = new Map<string, LauncherStyle>([
  ["github-copilot", {
    folder: ".github/agents",
    extension: ".agent.md",
    isNeededFor: ({ files }) =>
      files.some((file) => file.path === "customize.toml" && /^\s*\[agent\]/m.test(textOf(file))),
    body: (id, folder) =>
      `Read all of ${isHomePath(folder) ? "" : "{project-root}/"}${folder}/${id}/SKILL.md, then do as it says.`,
  }],
  ["opencode", {
    folder: ".opencode/commands",
    extension: ".md",
    isNeededFor: ({ name }) => !OPENCODE_OWN_COMMANDS.split(" ").includes(name),
    body: (id) => `@skills/${id}`,
  }],
]);

/** Where a tool's launcher for this skill would be, if the tool has launchers. */
export function launcherPath(tool: string, id: string): string | undefined {
  const style = STYLES.get(tool);
  return style && `${style.folder}/${id}${style.extension}`;
}

/** The launcher's text, when the tool needs one for this skill. */
export function launcherText(tool: string, skill: ModuleSkill, skillsFolder: string): string | undefined {
  const style = STYLES.get(tool);
  if (!style?.isNeededFor(skill)) return undefined;
  return `---\ndescription: ${formatYamlScalar(skill.description)}\n---\n\n${style.body(skill.name, skillsFolder)}\n`;
}

export function isLauncherPath(path: string): boolean {
  return STYLES.values().some(({ folder, extension }) => path.startsWith(`${folder}/`) && path.endsWith(extension));
}
