// Advice on what a skill lets its users override.

import { basename, join } from "node:path";
import { identityKey } from "../../config/merge.ts";
import { entriesAt, type Node, nodeAt, stringAt, toValue } from "../../formats/tree.ts";
import { AGENT_FIELDS, AGENT_TYPES, PERSONA_FIELDS } from "../agents.ts";
import { type Fault, faultsIn } from "../rules.ts";
import type { SkillSource } from "../skill_source.ts";
import type { ValidationContext } from "../surroundings.ts";
import { unknownSkill } from "./references.ts";

const AGENT_HOOKS = ["activation_steps_prepend", "activation_steps_append", "persistent_facts"];
const WORKFLOW_HOOKS = [...AGENT_HOOKS, "on_complete"];
const IDENTITY_FIELDS = ["name", "title", "icon", "agent_type", ...PERSONA_FIELDS];
const MOST_SWITCHES = 2;

export function* checkCustomization(skill: SkillSource, around: ValidationContext): Generator<Fault> {
  if (!skill.customization) return;
  const [workflow, agent] = ["workflow", "agent"].map((key) => nodeAt(skill.customization, [key]));
  if (workflow) yield* checkWorkflow(workflow, skill);
  if (agent) yield* checkAgent(agent, around);
  yield* checkLists(skill.customization, []);
}

function* checkWorkflow(table: Node, skill: SkillSource): Generator<Fault> {
  const fault = faultsIn(table.file);
  yield* checkSurface(table, WORKFLOW_HOOKS);

  const prose = [...skill.texts].flatMap(([name, { text }]) => name === "customize.toml" ? [] : text).join("\n");
  const values = JSON.stringify(toValue(table));
  for (const [key, { line }] of entriesAt(table)) {
    if (IDENTITY_FIELDS.includes(key)) {
      yield fault("CUSTOM-04", line, `\`${key}\` describes an agent.`, "Remove it, or make this skill an agent.");
    } else if (!WORKFLOW_HOOKS.includes(key) && !prose.includes(key) && !values.includes(`${key}}`)) {
      const detail = `Nothing reads \`${key}\`, so an override would do nothing.`;
      yield fault("CUSTOM-06", line, detail, `Use {workflow.${key}}, or remove the field.`);
    }
  }
  for (const name of skill.files.filter((name) => /(?:^|[/._-])template\.md$/.test(name))) {
    if (values.includes(basename(name))) continue;
    const field = basename(name, ".md").replace(/\W+/g, "_").replace(/^template$/, "document_template");
    const fix = `Add ${field} = "{skill-root}/${name}", and use {workflow.${field}}.`;
    yield faultsIn(join(skill.folder, name))("CUSTOM-01", undefined, "A team cannot swap this template.", fix);
  }
}

function* checkAgent(table: Node, around: ValidationContext): Generator<Fault> {
  const fault = faultsIn(table.file);
  const lineOf = (key: string): number => (nodeAt(table, [key]) ?? table).line;
  for (const key of AGENT_FIELDS.filter((key) => nodeAt(table, [key]) && stringAt(table, key) === undefined)) {
    yield fault("AGENT-01", lineOf(key), `\`${key}\` is not text.`, "Put it in quotes.");
  }
  if (!stringAt(table, "title")?.trim()) {
    yield fault("AGENT-01", lineOf("title"), "The agent has no title.", "Give it one; only `name` may be empty.");
  }
  const type = stringAt(table, "agent_type") ?? "stateless";
  if (!AGENT_TYPES.includes(type)) {
    const fix = `Choose from: ${AGENT_TYPES.join(", ")}.`;
    yield fault("AGENT-01", lineOf("agent_type"), `"${type}" is not a type of agent.`, fix);
  }
  const persona = PERSONA_FIELDS.find((key) => nodeAt(table, [key]));
  if (persona && AGENT_TYPES.indexOf(type) > 0) {
    const detail = `Both \`${persona}\` and the agent's memory shape it, and they will come to disagree.`;
    yield fault("CUSTOM-07", lineOf(persona), detail, "Move the persona into the seed of its memory.");
  }
  // Any agent may have roster fields and a menu, without offering overrides.
  const isCustomizable = entriesAt(table).some(([key]) => key !== "menu" && !AGENT_FIELDS.includes(key));
  if (isCustomizable) yield* checkSurface(table, AGENT_HOOKS);

  const menu = nodeAt(table, ["menu"]);
  if (menu && menu.kind !== "array") {
    yield fault("AGENT-02", menu.line, "The menu is not a list.", "Start each item with [[agent.menu]].");
  }
  for (const item of menu?.kind === "array" ? menu.items : []) {
    const [description, skill, prompt] = ["description", "skill", "prompt"].map((key) => stringAt(item, key));
    const fix = "Give it a code, a description, and either a skill or a prompt.";
    if (!description) yield fault("AGENT-02", item.line, "The item has no description.", fix);
    if (!skill === !prompt) {
      yield fault("AGENT-02", item.line, `The item has ${skill ? "two actions" : "no action"}.`, fix);
    }
    if (skill) yield* unknownSkill(skill, table.file, nodeAt(item, ["skill"])!.line, around);
  }
}

function* checkSurface(table: Node, hooks: readonly string[]): Generator<Fault> {
  const fault = faultsIn(table.file);
  const missing = hooks.filter((key) => !nodeAt(table, [key]));
  if (missing.length) {
    const fix = `Add ${missing.map((key) => `${key} = ${key === "on_complete" ? '""' : "[]"}`).join(", ")}.`;
    yield fault("CUSTOM-02", table.line, `It lacks ${missing.join(", ")}, which other skills offer.`, fix);
  }
  const switches = entriesAt(table).filter(([, node]) => node.kind === "scalar" && typeof node.value === "boolean");
  if (switches.length > MOST_SWITCHES) {
    const detail = `${switches.length} switches make ${2 ** switches.length} variants of one skill.`;
    yield fault("CUSTOM-03", switches[0][1].line, detail, "Choose a behaviour, or split the skill.");
  }
}

/** An override can replace an item of a list of tables only by its `code` or `id`. */
function* checkLists(node: Node, path: string[]): Generator<Fault> {
  for (const [key, child] of entriesAt(node)) yield* checkLists(child, [...path, key]);
  if (node.kind !== "array" || !node.items.some(({ kind }) => kind === "table")) return;
  const key = identityKey(node.items) ?? identityKey(node.items.slice(0, 1)) ?? "code";
  const names = node.items.map((item) => stringAt(item, key));
  const odd = names.findIndex((name, index) => !name || names.indexOf(name) < index);
  if (odd < 0) return;
  const state = names[odd] ? `repeats the ${key} "${names[odd]}"` : `has no ${key}, so overrides can only append`;
  const fix = "Give every item a `code` of its own, or every item an `id`.";
  yield faultsIn(node.file)("CUSTOM-05", node.items[odd].line, `An item of ${path.join(".")} ${state}.`, fix);
}
