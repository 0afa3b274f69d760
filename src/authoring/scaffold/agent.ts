// The text of a new agent.

import { formatPairs } from "../../formats/toml/format.ts";
import { withoutTrigger } from "../names.ts";
import { defaultsHeader, type Files, HOOKS, skillFile, type SkillPlan } from "./skill.ts";

export interface AgentPlan extends SkillPlan {
  /** What the agent is called; empty leaves that to its owner. */
  persona: string;
  title: string;
  icon: string;
  type: string;
}

const ROLE = "Help the user with the work that this title stands for.";
const IDENTITY = "A specialist who looks at the evidence before giving an opinion.";
const STYLE = "Plain and brief. Recommends one course, and says why.";
const PRINCIPLE = "Say what was checked and what was assumed.";

const PERSONA_TEXT = `## Persona

- Role: ${ROLE}
- Identity: ${IDENTITY}
- Voice: ${STYLE}
- Principle: ${PRINCIPLE}
`;

const PERSONA_FIELDS = `role = "${ROLE}"
identity = "${IDENTITY}"
communication_style = "${STYLE}"
principles = ["${PRINCIPLE}"]
`;

const MENU =
  `# An override with the same code replaces an item, and a new code adds one. An item has a skill or a prompt.
[[agent.menu]]
code = "RV"
description = "Review a piece of work"
prompt = "Read what the user names, and say what you would change first and why."
`;

const CRAFT = `## The craft

<!-- Starter text. For each common request say what to read first, what to ask, how to decide and the usual mistake. -->

Read what the user names before you advise. Give one recommendation, with the evidence that would change it. Hand on
what lies outside your field.
`;

const HEADLESS = "Headless: answer with your assumptions. With no request, say so and stop.\n";
const STANDING_TASKS = `## When nobody is there

On a headless run with no request, do the standing tasks in your memory that are due, and note there what you found.
With nothing new, change nothing. Whatever would be sent, spent, published or deleted waits as a proposal for your owner.
`;

export function agentFiles(plan: AgentPlan): Files {
  const { name, description, type, customizable } = plan;
  const remembers = type !== "stateless";
  const workflow = ["# How you work\n"];
  if (remembers) workflow.push(memoryRules(name));
  else if (!customizable) workflow.push(PERSONA_TEXT);
  workflow.push(CRAFT, type === "autonomous" ? STANDING_TASKS : HEADLESS);
  const header = customizable ? defaultsHeader(name) : "# A module's roster is made from this block.\n";
  const defaults = [header, agentTable(plan)];
  // An agent with a memory keeps its persona there, and so has no persona fields.
  if (customizable) defaults.push(remembers ? HOOKS : [PERSONA_FIELDS, HOOKS, MENU].join("\n"));
  const files: Files = { "SKILL.md": skillFile(name, description), "customize.toml": defaults.join("\n") };
  files["workflow.md"] = workflow.join("\n");
  if (remembers) files["memory-template.md"] = memoryTemplate(type);
  return files;
}

function agentTable({ name, persona, title, icon, description, type }: AgentPlan): string {
  const fields = { code: name, name: persona, title, icon, description: withoutTrigger(description), agent_type: type };
  const [code, ...rest] = formatPairs(fields);
  if (!persona) rest.unshift(`# The title shows until the owner runs \`troupe config set agents.${name}.name NAME\`.`);
  return ["[agent]", code, ...rest, ""].join("\n");
}

function memoryRules(name: string): string {
  return `## Memory

Run this, then read the file that it names. It creates your memory at the first meeting, and never changes it later.

\`\`\`sh
troupe doc new "[[bmad-snapshot:memory-template.md]]" "{project-root}/_bmad/memory/${name}/memory.md"
\`\`\`

Take your persona from it. If it holds nothing about your owner yet, ask what you need for the first piece of work
(headless: go on without), and claim no shared past.

Write down a preference, a decision or a promise as soon as you learn it, with its date and source. Replace an entry
that is no longer true: what the user says now wins. Keep no secrets there. Point to a document; do not copy it.
`;
}

function memoryTemplate(type: string): string {
  const sections = ["Owner", "Decisions", "Open promises", ...type === "autonomous" ? ["Standing tasks"] : []];
  return ["# Memory\n\nBegun on {date}.\n", PERSONA_TEXT, ...sections.map((title) => `## ${title}\n\nNothing yet.\n`)]
    .join("\n");
}
