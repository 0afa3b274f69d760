// Some tools list commands or agents from a folder of their own. A launcher there leads them to a skill.

import { formatYamlScalar } from "../../formats/yaml_scalar.ts";
import { type ModuleSkill, textOf } from "../../modules/mod.ts";
import { isHomePath } from "../state/paths.ts";

interface LauncherStyle {
  folder: string;
  extension: string;
  /** No longer written, except by `--frozen` for a lockfile that lists them. An update removes them. */
  retired?: boolean;
  isNeededFor(skill: ModuleSkill): boolean;
  body(id: string, skillsFolder: string): string;
}

const STYLES = new Map<string, LauncherStyle>([
  ["github-copilot", {
    folder: ".github/agents",
    extension: ".agent.md",
    isNeededFor: ({ files }) =>
      files.some((file) => file.path === "customize.toml" && /^\s*\[agent\]/m.test(textOf(file))),
    body: (id, folder) =>
      `Read all of ${isHomePath(folder) ? "" : "{project-root}/"}${folder}/${id}/SKILL.md, then do as it says.`,
  }],
  // OpenCode makes a command of each skill by itself, and a launcher would hide that command.
  ["opencode", {
    folder: ".opencode/commands",
    extension: ".md",
    retired: true,
    isNeededFor: () => true,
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

export function hasRetiredLaunchers(tool: string): boolean {
  return STYLES.get(tool)?.retired ?? false;
}

export function isLauncherPath(path: string): boolean {
  return STYLES.values().some(({ folder, extension }) => path.startsWith(`${folder}/`) && path.endsWith(extension));
}
