export const PLANNING = "_bmad-output/planning-artifacts";
export const IMPLEMENTATION = "_bmad-output/implementation-artifacts";

/** The least that makes a folder a project, for tests that need no install. */
export const PROJECT = {
  "_bmad/config.toml": `[core]
project_name = "garden"
document_output_language = "English"
output_folder = "_bmad-output"

[modules.bmm]
planning_artifacts = "{project-root}/${PLANNING}"
implementation_artifacts = "{project-root}/${IMPLEMENTATION}"
project_knowledge = "{project-root}/docs"
`,
  "_bmad/config.user.toml": `[core]
user_name = "Ada"
communication_language = "English"

[modules.bmm]
user_skill_level = "expert"
`,
};

/** The files of a skill, as if installed for Claude Code. */
export function skill(name, files = {}) {
  const all = { "SKILL.md": `---\nname: ${name}\ndescription: A sample. Use when testing.\n---\n\nBegin.\n`, ...files };
  return Object.fromEntries(Object.entries(all).map(([file, content]) => [`.claude/skills/${name}/${file}`, content]));
}
