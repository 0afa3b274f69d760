import { type Argument, type Command, DRY_RUN, type Flag, PAGE } from "../command.ts";

const SKILL: Argument = { name: "SKILL", complete: "skill" };
const SKILL_FLAG: Flag = {
  name: "skill",
  value: "NAME|DIR",
  help: "The same as SKILL",
  isArgument: true,
  complete: "skill",
};
const KEY: Flag = { name: "key", value: "KEY", help: "Print only this dotted key", repeatable: true };
const VALUE: Argument = { name: "VALUE", optional: true, freeText: true };
const LENIENT: Flag = { name: "lenient", help: "Leave an unknown value empty, with a warning" };
const EDIT_FLAGS: Flag[] = [
  { name: "append", help: "Add VALUE to a list, or replace the item with the same code or id" },
  { name: "remove", help: "Drop the item VALUE from a list, even one that a lower layer gives" },
  { name: "unset", help: "Take back this layer's override of KEY, or only its item VALUE" },
  { name: "user", help: "Write your personal layer, which git ignores" },
  DRY_RUN,
];

export const CUSTOMIZE: readonly Command[] = [
  {
    name: "activate",
    summary: "Print all that an agent needs to start a skill",
    args: [SKILL],
    flags: [
      { name: "headless", help: "Nobody is there to answer: no greeting, no waiting" },
      { name: "facts", help: "Print only the facts, with each file by its path" },
      LENIENT,
    ],
    example: "troupe activate bmad-build",
    output: "agent",
    load: () => import("../commands/activate.ts"),
  },
  {
    name: "step",
    summary: "Print one file of a skill, with its values filled in",
    args: [SKILL, { name: "FILE" }],
    flags: [LENIENT, PAGE],
    example: "troupe step bmad-build workflow.md",
    output: "agent",
    load: () => import("../commands/step.ts"),
  },
  {
    name: "resume",
    summary: "Say which skill, step and document an agent was in",
    args: [{ ...SKILL, optional: true }],
    example: "troupe resume",
    output: "agent",
    load: () => import("../commands/resume.ts"),
  },
  {
    name: "render",
    summary: "Write a skill's Markdown with its values filled in",
    args: [SKILL],
    flags: [SKILL_FLAG, LENIENT, DRY_RUN],
    example: "troupe render bmad-build",
    output: "agent",
    load: () => import("../commands/render.ts"),
  },
  {
    name: "resolve",
    summary: "Print a skill's merged customization as JSON",
    args: [SKILL],
    flags: [SKILL_FLAG, KEY],
    example: "troupe resolve bmad-agent-dev --key agent.menu",
    output: "json",
    load: () => import("../commands/resolve.ts"),
  },
  {
    name: "config get",
    summary: "Print the merged central configuration as JSON",
    flags: [KEY],
    example: "troupe config get --key core.user_name",
    output: "json",
    load: () => import("../commands/config/get.ts"),
  },
  {
    name: "config set",
    summary: "Override a value of the central configuration",
    args: [{ name: "KEY" }, VALUE],
    flags: EDIT_FLAGS,
    example: "troupe config set core.communication_language French --user",
    load: () => import("../commands/config/set.ts"),
  },
  {
    name: "customize",
    summary: "List a skill's fields, or override one",
    args: [SKILL, { name: "KEY", optional: true }, VALUE],
    flags: EDIT_FLAGS,
    example: "troupe customize bmad-build persistent_facts 'Money is in whole cents.' --append",
    load: () => import("../commands/customize.ts"),
  },
  {
    name: "explain",
    summary: "Show the file and line of each value, and what it shadows",
    args: [{ ...SKILL, optional: true }, { name: "KEY", optional: true }],
    flags: [PAGE],
    example: "troupe explain bmad-agent-dev agent.principles",
    load: () => import("../commands/explain.ts"),
  },
  {
    name: "customizations",
    summary: "List every file below _bmad/custom, and what it does",
    flags: [PAGE],
    example: "troupe customizations",
    load: () => import("../commands/customizations.ts"),
  },
  {
    name: "roster",
    summary: "List the agents, party members and groups; with names, print their personas",
    args: [{ name: "NAME", optional: true, many: true, freeText: true }],
    flags: [PAGE],
    example: "troupe roster code-review-crew",
    load: () => import("../commands/roster.ts"),
  },
];
