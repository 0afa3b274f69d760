// Advice on what a skill lets its users override.

import { basename, join } from "node:path";
import { ALIAS_FILE, readAlias } from "../../config/aliases.ts";
import { identityKey } from "../../config/merge.ts";
import { entriesAt, type Node, nodeAt, stringAt, toValue } from "../../formats/tree.ts";
import { AGENT_FIELDS, AGENT_TYPES, agentBlock, PERSONA_FIELDS } from "../agents.ts";
import { type RuleFinding, ruleFinding } from "../rules.ts";
import { type SkillSource, tryRead } from "../skill_source.ts";
import type { ValidationContext } from "../surroundings.ts";
import { checkSkillName } from "./references.ts";

const AGENT_HOOKS = ["activation_steps_prepend", "activation_steps_append", "persistent_facts"];
const WORKFLOW_HOOKS = [...AGENT_HOOKS, "on_complete"];
const IDENTITY_FIELDS = ["name", "title", "icon", "agent_type", ...PERSONA_FIELDS];
const MAX_SWITCHES = 2;

export function* checkCustomization(skill: SkillSource, context: ValidationContext): Generator<RuleFinding> {
  if (skill.files.includes(ALIAS_FILE)) return yield* checkAlias(skill, context);
  if (!skill.customization) return;
  const workflow = nodeAt(skill.customization, ["workflow"]);
  const agent = agentBlock(skill);
  if (workflow) yield* checkWorkflow(workflow, skill);
  if (agent) yield* checkAgent(agent, context);
  yield* checkLists(skill.customization, []);
}

/** An alias has the hooks and fields of the skill behind it, so only that skill's name is checked. */
function* checkAlias({ folder }: SkillSource, context: ValidationContext): Generator<RuleFinding> {
  const file = join(folder, ALIAS_FILE);
  const findings: RuleFinding[] = [];
  const alias = tryRead(findings, "PARSE-01", file, () => readAlias({ folder }));
  yield* alias ? checkSkillName(alias.skill, { file }, context) : findings;
}

function* checkWorkflow(table: Node, skill: SkillSource): Generator<RuleFinding> {
  yield* checkHooksAndSwitches(table, WORKFLOW_HOOKS);

  const prose = [...skill.texts].flatMap(([name, { text }]) => name === "customize.toml" ? [] : text).join("\n");
  const values = JSON.stringify(toValue(table));
  for (const [key, node] of entriesAt(table)) {
    if (IDENTITY_FIELDS.includes(key)) {
      yield ruleFinding(node, "CUSTOM-04", `\`${key}\` describes an agent`, "Remove it, or make this skill an agent.");
    } else if (!WORKFLOW_HOOKS.includes(key) && !prose.includes(key) && !values.includes(`${key}}`)) {
      const message = `Nothing reads \`${key}\`, so an override would do nothing`;
      yield ruleFinding(node, "CUSTOM-06", message, `Use {workflow.${key}}, or remove the field.`);
    }
  }
  for (const name of skill.files.filter((name) => /(?:^|[/._-])template\.md$/.test(name))) {
    if (values.includes(basename(name))) continue;
    const field = basename(name, ".md").replace(/\W+/g, "_").replace(/^template$/, "document_template");
    const hint = `Add ${field} = "{skill-root}/${name}", and use {workflow.${field}}.`;
    yield ruleFinding({ file: join(skill.folder, name) }, "CUSTOM-01", "A team cannot swap this template", hint);
  }
}

function* checkAgent(table: Node, context: ValidationContext): Generator<RuleFinding> {
  const field = (key: string): Node => nodeAt(table, [key]) ?? table;
  for (const key of AGENT_FIELDS.filter((key) => nodeAt(table, [key]) && stringAt(table, key) === undefined)) {
    yield ruleFinding(field(key), "AGENT-01", `\`${key}\` is not text`, "Put it in quotes.");
  }
  if (!stringAt(table, "title")?.trim()) {
    yield ruleFinding(field("title"), "AGENT-01", "The agent has no title", "Give it one; only `name` may be empty.");
  }
  const type = stringAt(table, "agent_type") ?? "stateless";
  if (!AGENT_TYPES.includes(type)) {
    const hint = `Choose from: ${AGENT_TYPES.join(", ")}.`;
    yield ruleFinding(field("agent_type"), "AGENT-01", `"${type}" is not a type of agent`, hint);
  }
  const persona = PERSONA_FIELDS.find((key) => nodeAt(table, [key]));
  if (persona && AGENT_TYPES.indexOf(type) > 0) {
    const message = `Both \`${persona}\` and the agent's memory shape it, and they will come to disagree`;
    yield ruleFinding(field(persona), "CUSTOM-07", message, "Move the persona into the seed of its memory.");
  }
  // Any agent may have roster fields and a menu, without offering overrides.
  const isCustomizable = entriesAt(table).some(([key]) => key !== "menu" && !AGENT_FIELDS.includes(key));
  if (isCustomizable) yield* checkHooksAndSwitches(table, AGENT_HOOKS);

  const menu = nodeAt(table, ["menu"]);
  if (menu?.kind === "array") yield* menu.items.flatMap((item) => [...checkMenuItem(item, context)]);
  else if (menu) yield ruleFinding(menu, "AGENT-02", "The menu is not a list", "Start each item with [[agent.menu]].");
}

function* checkMenuItem(item: Node, context: ValidationContext): Generator<RuleFinding> {
  const [description, skill, prompt] = ["description", "skill", "prompt"].map((key) => stringAt(item, key));
  const hint = "Give it a code, a description, and either a skill or a prompt.";
  if (!description) yield ruleFinding(item, "AGENT-02", "The item has no description", hint);
  if (skill && prompt) yield ruleFinding(item, "AGENT-02", "The item has two actions", hint);
  if (!skill && !prompt) yield ruleFinding(item, "AGENT-02", "The item has no action", hint);
  if (skill) yield* checkSkillName(skill, nodeAt(item, ["skill"]) ?? item, context);
}

function* checkHooksAndSwitches(table: Node, hooks: readonly string[]): Generator<RuleFinding> {
  const missing = hooks.filter((key) => !nodeAt(table, [key]));
  if (missing.length) {
    const hint = `Add ${missing.map((key) => `${key} = ${key === "on_complete" ? '""' : "[]"}`).join(", ")}.`;
    yield ruleFinding(table, "CUSTOM-02", `It lacks ${missing.join(", ")}, which other skills offer`, hint);
  }
  const switches = entriesAt(table).filter(([, node]) => node.kind === "scalar" && typeof node.value === "boolean");
  if (switches.length > MAX_SWITCHES) {
    const message = `${switches.length} switches make ${2 ** switches.length} variants of one skill`;
    yield ruleFinding(switches[0][1], "CUSTOM-03", message, "Choose a behaviour, or split the skill.");
  }
}

/** Checks that each item of a list of tables has its own `code` or `id`, by which an override replaces it. */
function* checkLists(node: Node, path: string[]): Generator<RuleFinding> {
  for (const [key, child] of entriesAt(node)) yield* checkLists(child, [...path, key]);
  if (node.kind !== "array" || !node.items.some(({ kind }) => kind === "table")) return;
  const key = identityKey(node.items) ?? identityKey(node.items.slice(0, 1)) ?? "code";
  const names = node.items.map((item) => stringAt(item, key));
  const bad = names.findIndex((name, index) => !name || names.indexOf(name) < index);
  if (bad < 0) return;
  const state = names[bad] ? `repeats the ${key} "${names[bad]}"` : `has no ${key}, so overrides can only append`;
  const hint = "Give every item a `code` of its own, or every item an `id`.";
  yield ruleFinding(node.items[bad], "CUSTOM-05", `An item of ${path.join(".")} ${state}`, hint);
}
