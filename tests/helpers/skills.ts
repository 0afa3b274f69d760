import { PROJECT, skill } from "./project.ts";

/** A project with one small agent and one small workflow. */
export const SKILLS = {
  ...PROJECT,
  ...skill("gardener", {
    "customize.toml": `[agent]
name = "Fern"
title = "Gardener"
icon = "🌱"
role = "Grows things"
principles = ["Water first.", "Weed often."]
persistent_facts = []

[[agent.menu]]
code = "SW"
description = "Sow"
skill = "sow"

[[agent.menu]]
code = "PR"
description = "Prune"
prompt = "Cut it back."
`,
  }),
  ...skill("sow", {
    "customize.toml": `[workflow]
activation_steps_prepend = []
activation_steps_append = []
persistent_facts = ["file:{project-root}/**/project-context.md"]
on_complete = ""
plan_template = "{skill-root}/plan-template.md"
depth = 2
`,
    "workflow.md": "Sow in {{.project_name}}, then read [[bmad-snapshot:step-02.md]].\n",
    "step-02.md": "Copy {workflow.plan_template}.\n",
    "plan-template.md": "# {title}\n",
  }),
};
