import { type Command, DRY_RUN, type Flag, olderOutputFlag, PAGE } from "../command.ts";

const NEW_FLAGS: Flag[] = [
  { name: "output", value: "DIR", help: "Create it in this folder, not the working one" },
  olderOutputFlag("dir", "DIR"),
  { name: "description", value: "TEXT", freeText: true, help: "What it does, and when to use it" },
  { name: "customizable", help: "Offer hooks, facts and fields that a team can override" },
  DRY_RUN,
];

export const AUTHORING: readonly Command[] = [
  {
    name: "validate",
    summary: "Check a skill, a module or a folder of them",
    args: [{ name: "PATH", optional: true, complete: "folder" }],
    flags: [
      { name: "strict", help: "Exit 1 on a critical or high finding" },
      { name: "all", help: "List every repeat of a finding" },
      PAGE,
    ],
    example: "troupe validate skills --strict",
    load: () => import("../commands/validate.ts"),
  },
  {
    name: "new skill",
    summary: "Start a workflow skill",
    args: [{ name: "NAME" }],
    flags: [
      { name: "step", value: "WORD", help: "Add a step file; give two to ten, or none", repeatable: true },
      { name: "template", value: "WORD", help: "Add a document that the skill writes", repeatable: true },
      ...NEW_FLAGS,
    ],
    example: "troupe new skill review-migration --step read --step judge --template report",
    load: () => import("../commands/new/skill.ts"),
  },
  {
    name: "new agent",
    summary: "Start an agent",
    args: [{ name: "NAME" }],
    flags: [
      { name: "title", value: "TEXT", freeText: true, help: "Its role, as users see it" },
      { name: "name", value: "TEXT", freeText: true, help: "Its personal name; leave it out for the owner to choose" },
      { name: "icon", value: "EMOJI", help: "What starts each of its messages" },
      { name: "type", value: "TYPE", help: "Its kind", choices: ["stateless", "memory", "autonomous"] },
      ...NEW_FLAGS,
    ],
    example: "troupe new agent agent-release-manager --name Rosa --customizable",
    load: () => import("../commands/new/agent.ts"),
  },
  {
    name: "new module",
    summary: "Start a module",
    args: [{ name: "NAME" }],
    flags: [
      { name: "title", value: "TEXT", freeText: true, help: "Its name, as users see it" },
      { name: "empty", help: "Leave out the starter skill" },
      ...NEW_FLAGS,
    ],
    example: "troupe new module acme --title 'Acme Releases'",
    load: () => import("../commands/new/module.ts"),
  },
  {
    name: "module sync",
    summary: "Fill a module's roster and help catalogue from its skills",
    args: [{ name: "DIR", optional: true }],
    flags: [{ name: "prune", help: "Remove the entries whose skill is gone" }, DRY_RUN],
    example: "troupe module sync acme",
    load: () => import("../commands/module/sync.ts"),
  },
  {
    name: "module entry",
    summary: "Set a skill's row in a module's help catalogue",
    args: [{ name: "DIR" }, { name: "SKILL" }],
    flags: [
      { name: "set", value: "COLUMN=VALUE", freeText: true, help: "Set one cell", repeatable: true },
      { name: "action", value: "WORD", help: "Choose, or add, the row for one action of the skill" },
      DRY_RUN,
    ],
    example: "troupe module entry acme acme-start --set phase=1-intake --set required=true",
    load: () => import("../commands/module/entry.ts"),
  },
  {
    name: "module setting",
    summary: "Add a question that installing a module asks",
    args: [{ name: "DIR" }, { name: "KEY" }],
    flags: [
      { name: "prompt", value: "TEXT", freeText: true, help: "The question", required: true },
      { name: "default", value: "TEXT", freeText: true, help: "The answer when none is given" },
      { name: "choice", value: "TEXT", freeText: true, help: "Allow only these answers", repeatable: true },
      { name: "user", help: "Keep the answer personal, and out of git" },
      { name: "folder", help: "Make the answer a path in the project" },
      { name: "replace", help: "Rewrite the setting if the module has it" },
      DRY_RUN,
    ],
    example: "troupe module setting acme acme_notes --prompt 'Where do release notes go?' --default notes --folder",
    load: () => import("../commands/module/setting.ts"),
  },
];
