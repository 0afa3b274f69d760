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

const STANDING_TASKS = `## When nobody is there

On a headless run with no request, do the standing tasks in your memory that are due, and note there what you found.
With nothing new, change nothing. Whatever would be sent, spent, published or deleted waits as a proposal for your owner.
`;

export function agentFiles(plan: AgentPlan): Files {
  const { name, description, type, customizable } = plan;
  const remembers = type !== "stateless";
  const workflow = [
    "# How you work\n",
    ...remembers ? [memoryRules(name)] : customizable ? [] : [PERSONA_TEXT],
    CRAFT,
    type === "autonomous"
      ? STANDING_TASKS
      : "Headless: answer with your assumptions. With no request, say so and stop.\n",
  ];
  const defaults = [
    customizable ? defaultsHeader(name) : "# A module's roster is made from this block.\n",
    identity(plan),
    // The owner shapes an agent that has a memory there, so its persona is no field.
    ...customizable ? remembers ? [HOOKS] : [PERSONA_FIELDS, HOOKS, MENU] : [],
  ];
  return {
    "SKILL.md": skillFile(name, description),
    "customize.toml": defaults.join("\n"),
    "workflow.md": workflow.join("\n"),
    ...remembers && { "memory-template.md": memorySeed(type) },
  };
}

function identity({ name, persona, title, icon, description, type }: AgentPlan): string {
  const summary = withoutTrigger(description);
  const [code, ...rest] = formatPairs({
    code: name,
    name: persona,
    title,
    icon,
    description: summary,
    agent_type: type,
  });
  const advice = `# The title shows until the owner runs \`troupe config set agents.${name}.name NAME\`.`;
  return ["[agent]", code, ...persona ? [] : [advice], ...rest, ""].join("\n");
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

function memorySeed(type: string): string {
  const sections = ["Owner", "Decisions", "Open promises", ...type === "autonomous" ? ["Standing tasks"] : []];
  return ["# Memory\n\nBegun on {date}.\n", PERSONA_TEXT, ...sections.map((title) => `## ${title}\n\nNothing yet.\n`)]
    .join("\n");
}
