// Some tools list commands or agents from a folder of their own. A pointer there leads them to a skill.

import { formatYamlScalar } from "../../formats/yaml_scalar.ts";
import { type ModuleSkill, textOf } from "../../modules/mod.ts";
import { isHomePath } from "../state/paths.ts";

interface PointerStyle {
  folder: string;
  extension: string;
  suits(skill: ModuleSkill): boolean;
  body(id: string, skillsFolder: string): string;
}

const OPENCODE_OWN_COMMANDS =
  "review commit init help skills fast compact clear undo redo edit editor exit quit theme config model session";

const STYLES = new Map<string, PointerStyle>([
  ["github-copilot", {
    folder: ".github/agents",
    extension: ".agent.md",
    suits: ({ files }) => files.some((file) => file.path === "customize.toml" && /^\s*\[agent\]/m.test(textOf(file))),
    body: (id, folder) =>
      `Read all of ${isHomePath(folder) ? "" : "{project-root}/"}${folder}/${id}/SKILL.md, then do as it says.`,
  }],
  ["opencode", {
    folder: ".opencode/commands",
    extension: ".md",
    suits: ({ name }) => !OPENCODE_OWN_COMMANDS.split(" ").includes(name),
    body: (id) => `@skills/${id}`,
  }],
]);

/** Where a tool's pointer to this skill would be, if the tool has pointers. */
export function pointerPath(tool: string, id: string): string | undefined {
  const style = STYLES.get(tool);
  return style && `${style.folder}/${id}${style.extension}`;
}

/** The pointer's text, when the tool needs one for this skill. */
export function pointerText(tool: string, skill: ModuleSkill, skillsFolder: string): string | undefined {
  const style = STYLES.get(tool);
  if (!style?.suits(skill)) return undefined;
  return `---\ndescription: ${formatYamlScalar(skill.description)}\n---\n\n${style.body(skill.name, skillsFolder)}\n`;
}

export function isPointerPath(path: string): boolean {
  return [...STYLES.values()].some(({ folder, extension }) =>
    path.startsWith(`${folder}/`) && path.endsWith(extension)
  );
}
