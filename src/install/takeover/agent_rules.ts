// BMad Method 6.0 kept a team's rules for an agent in `_config/agents/MODULE-AGENT.customize.yaml`. They become an override.

import { setTomlValue } from "../../formats/toml/edit.ts";
import { parseToml } from "../../formats/toml/parse.ts";
import { nodeAt, type Table, toValue, type Value } from "../../formats/tree.ts";
import { isYamlMap, parseYaml, type YamlMap, type YamlValue } from "../../formats/yaml.ts";
import { readText, readTextIfPresent } from "../../fs/read.ts";
import { TroupeError } from "../../system/errors.ts";
import { type FileChange, planRewrite } from "../plan/compare.ts";
import type { InstallRequest } from "../request/request.ts";
import { CONFIG_FOLDER } from "../state/paths.ts";
import type { ProjectSnapshot } from "../state/snapshot.ts";
import { replacedModules, skillSet } from "./kept_skills.ts";
import type { LostKey } from "./override_keys.ts";
import { filesIn } from "../calls/project_texts.ts";

/** Rules that were copied into an override. */
export interface CarriedRules {
  from: string;
  to: string;
  keys: string[];
}

export interface AgentRules {
  changes: FileChange[];
  carried: CarriedRules[];
  lost: LostKey[];
}

const FOLDERS = ["_bmad/_config/agents", "_bmad/_cfg/agents", ".bmad/_cfg/agents", "bmad/_cfg/agents"];
/** The fields of `[agent]` that take each rule: those that hold one text, and those that hold a list. */
const TEXT_FIELDS = new Map(["role", "identity", "communication_style"].map((name) => [`persona.${name}`, name]));
const LIST_FIELDS = new Map([
  ["persona.principles", "principles"],
  ["critical_actions", "activation_steps_append"],
  ["memories", "persistent_facts"],
]);

/** Carries over the rules of each agent whose module is being replaced, and names those that have no place. */
export function planAgentRules(
  snapshot: ProjectSnapshot,
  { previous, modules, replacing }: InstallRequest,
): AgentRules {
  const result: AgentRules = { changes: [], carried: [], lost: [] };
  if (!replacing) return result;
  const codes = replacedModules(previous, modules).map(({ code }) => RegExp.escape(code));
  const fileName = new RegExp(`/(?:${codes.join("|")})-([\\w-]+)\\.customize\\.yaml$`);
  for (const from of FOLDERS.flatMap((folder) => filesIn(snapshot, folder))) {
    const agent = fileName.exec(from)?.[1];
    if (!agent) continue;
    const lose = (key: string, reason: string): unknown => result.lost.push({ path: from, line: null, key, reason });
    const rules = readRules(snapshot.absolute(from));
    if (!rules) {
      lose("(all)", "the file is not valid YAML");
      continue;
    }
    const skill = `bmad-agent-${agent}`;
    const to = `${CONFIG_FOLDER}/custom/${skill}.toml`;
    if (!skillSet(modules).has(skill) || result.carried.some((carried) => carried.to === to)) {
      for (const key of rules.keys()) lose(key, `the agent ${agent} goes`);
      continue;
    }

    const file = readTextIfPresent(snapshot.absolute(to));
    let text = file?.text ?? `# Carried over from ${from}.\n`;
    const keys: string[] = [];
    for (const key of rules.keys()) {
      // A menu item brings its prompt along.
      if (key === "prompts" && convertRule("menu", rules)) continue;
      const [field, value] = convertRule(key, rules) ?? [];
      const edited = field && value ? withRule(text, field, value, snapshot.absolute(to)) : undefined;
      if (edited === undefined) lose(key, field ? `${to} sets ${field} already` : `not read by ${skill}`);
      else keys.push(key);
      text = edited ?? text;
    }
    if (!keys.length) continue;
    result.changes.push(...planRewrite(snapshot, to, text, file));
    result.carried.push({ from, to, keys });
  }
  return result;
}

/** The values that are filled in, by dotted key. */
function readRules(file: string): Map<string, YamlValue> | undefined {
  const filled = (value: YamlValue | undefined, key: string[]): [string, YamlValue][] => {
    if (isYamlMap(value)) return Object.entries(value).flatMap(([name, child]) => filled(child, [...key, name]));
    return value?.length && key.length ? [[key.join("."), value]] : [];
  };
  try {
    return new Map(filled(parseYaml(readText(file).text, file), []));
  } catch (error) {
    if (error instanceof TroupeError) return undefined;
    throw error;
  }
}

/** The field of `[agent]` and its value for one rule, if it has a place there. */
function convertRule(key: string, rules: ReadonlyMap<string, YamlValue>): [string, Value] | undefined {
  const value = rules.get(key) ?? null;
  const items = Array.isArray(value) ? value : [value];
  const [textField, listField] = [TEXT_FIELDS.get(key), LIST_FIELDS.get(key)];
  if (textField && typeof value === "string") return [textField, value];
  if (listField) return [listField, items.map(sentenceOf).filter(Boolean)];
  if (key !== "menu") return undefined;
  const menu = items.map((item) => isYamlMap(item) ? menuItem(item, rules.get("prompts")) : undefined);
  return menu.every((item) => item !== undefined) ? ["menu", menu] : undefined;
}

/** A list item as it was written. YAML reads an unquoted `Note: text` as a map. */
function sentenceOf(item: YamlValue | undefined): string {
  if (Array.isArray(item)) return item.map(sentenceOf).join(", ");
  if (!isYamlMap(item)) return item ?? "";
  return Object.entries(item).map(([key, value]) => `${key}: ${sentenceOf(value)}`).join(", ");
}

function menuItem({ trigger, description, action, workflow, exec }: YamlMap, prompts?: YamlValue): Table | undefined {
  const stored = (Array.isArray(prompts) ? prompts : []).filter(isYamlMap).find(({ id }) => `#${id}` === action);
  const file = workflow ?? exec;
  const prompt = typeof file === "string" ? `Read ${file} and follow it.` : stored?.content ?? action;
  if (typeof trigger !== "string" || typeof prompt !== "string") return undefined;
  return { code: trigger, description: sentenceOf(description ?? trigger), prompt };
}

/** The override with this value. A list grows; any other value that the team has set stays, and gives `undefined`. */
function withRule(text: string, field: string, value: Value, file: string): string | undefined {
  const node = nodeAt(parseToml(text, file), ["agent", field]);
  if (!node) return setTomlValue(text, ["agent", field], value, file);
  const present = toValue(node);
  if (!Array.isArray(present) || !Array.isArray(value) || field === "menu") return undefined;
  return setTomlValue(text, ["agent", field], [...new Set([...present, ...value])], file);
}
