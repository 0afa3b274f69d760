// What can be wrong inside an override that parses.

import { identityKey, mergeLayers, removalsOf, removes, withoutRemovals } from "../config/merge.ts";
import type { Project } from "../config/project.ts";
import { findSkill, type Skill } from "../config/skills.ts";
import { formatKey } from "../formats/toml/format.ts";
import { type ArrayNode, entriesAt, type Node, nodeAt, stringAt, type TableNode, typeName } from "../formats/tree.ts";
import { didYouMean } from "../formats/words.ts";
import type { Finding } from "../system/finding.ts";
import { fieldsOf, homesOf, isFixedField, namesAt } from "./keys.ts";
import type { Override } from "./override.ts";

/** Keys that no default needs to have. */
const OPEN_CENTRAL_TABLES = ["core", "modules", "agents", "sprint"];
const ITEM_KEYS = ["code", "id", "name", "description", "skill", "prompt", "instruction", "when"];
/** An escape that is valid TOML, where a Windows path was meant: after a drive, in a fact, or before a file name. */
const BROKEN_PATH =
  /\\[bf]|\b[A-Za-z]:\\[nrt]|^"file:.*\\[nrt]|[\w}]\\[nrt][\w-]*(?:\\[nrt][\w-]*){0,20}\.[a-z]{2,4}\b/;

export function checkOverride(override: Override, project: Project): Finding[] {
  // Throws for an identity or a removal of the wrong shape, as resolving would.
  mergeLayers([override.below, override.layer]);
  const visit = (node: Node, path: string[]): Finding[] => {
    const known = nodeAt(override.defaults, path);
    if (!known) {
      const unknown = override.skill
        ? unknownField(node, path, override.defaults, override.skill)
        : unknownSetting(node, path, override.defaults);
      return [...unknown, ...brokenPaths(node, override.text)];
    }
    if (typeName(known) !== typeName(node)) return [wrongType(node, path, known)];
    if (node.kind === "table") return [...node.entries].flatMap(([key, child]) => visit(child, [...path, key]));
    if (override.skill && isFixedField(path) && stringAt(node) !== stringAt(known)) {
      const hint = "Remove the line. `identity` and `communication_style` shape an agent.";
      return [warning("fixed-field", node, `An override cannot change an agent's ${path[1]}`, hint)];
    }
    const inList = node.kind === "array" ? checkList(node, path, override, project) : [];
    return [...inList, ...brokenPaths(node, override.text)];
  };
  return [...visit(withoutRemovals(override.layer), []), ...idleRemovals(override)];
}

function unknownField(node: Node, path: string[], defaults: TableNode, skill: Skill): Finding[] {
  const [key] = path;
  const [ownTable] = defaults.entries.keys();
  if (path.length === 1 && ["agent", "workflow"].includes(key) && ownTable) {
    const message = `[${key}] has no effect: ${skill.name} is ${key === "agent" ? "a workflow" : "an agent"}`;
    return [warning("wrong-table", node, message, `Write [${ownTable}] instead.`)];
  }
  const guess = likelyKey(path, defaults, namesAt(defaults, path.slice(0, -1)));
  return [unread(node, path, guess ?? `\`troupe customize ${skill.name}\` lists the fields.`)];
}

/** The central configuration takes a team's own tables, values and agents, so only a likely slip is reported. */
function unknownSetting(node: Node, path: string[], defaults: TableNode): Finding[] {
  const parent = path.slice(0, -1);
  if (parent.length) {
    const guess = parent.join() !== "agents" && likelyKey(path, defaults, namesAt(defaults, parent));
    return guess ? [unread(node, path, guess)] : [];
  }
  if (OPEN_CENTRAL_TABLES.includes(path[0])) return [];
  const guess = likelyKey(path, defaults, OPEN_CENTRAL_TABLES);
  if (!guess && isOwnTable(node, path[0], defaults)) return [];
  return [unread(node, path, guess ?? "`troupe config get` lists the keys.")];
}

/** `[bmm]`, `[workflow]` and a table of known settings were all meant to stand elsewhere. */
function isOwnTable(node: Node, name: string, defaults: TableNode): boolean {
  if (node.kind !== "table" || name === "workflow" || nodeAt(defaults, ["modules", name])) return false;
  return fieldsOf(node).every(([path]) => !homesOf(defaults, path.at(-1)!).length);
}

/** A hint for a key that is in the wrong table, or misspelled. */
function likelyKey(path: string[], defaults: TableNode, siblings: string[]): string | undefined {
  const key = path.at(-1)!;
  const [home = []] = homesOf(defaults, key);
  return home.length > 1 ? `It belongs under [${formatKey(home.slice(0, -1))}].` : didYouMean(key, siblings);
}

function unread(node: Node, path: string[], hint: string): Finding {
  return warning("unknown-key", node, `Nothing reads ${formatKey(path)}`, hint);
}

function wrongType(node: Node, path: string[], known: Node): Finding {
  const message = `${formatKey(path)} is a ${typeName(known)}, but this is a ${typeName(node)}`;
  const asList = node.kind === "table" ? `Use double brackets: [[${formatKey(path)}]].` : 'Put it in brackets: ["…"].';
  const hint = known.kind === "array" ? asList : `Write a ${typeName(known)}.`;
  return { ...warning("wrong-type", node, message, hint), severity: "error" };
}

function checkList(list: ArrayNode, path: string[], { below }: Override, project: Project): Finding[] {
  const known = nodeAt(below, path);
  const earlier = known?.kind === "array" ? known.items : [];
  const model = earlier[0] ?? list.items[0];
  const key = identityKey(earlier) ?? identityKey(list.items.slice(0, 1));
  return list.items.flatMap((item) => {
    if (typeName(item) !== typeName(model)) return wrongType(item, [...path, "item"], model);
    const findings: Finding[] = [];
    if (key && !nodeAt(item, [key])) {
      const other = identityKey([item]);
      const fault = other ? `mixes \`${other}\` with \`${key}\`` : `has an item with no \`${key}\``;
      const message = `${formatKey(path)} ${fault}, so its items are appended and none is replaced`;
      findings.push(warning("mixed-identity", item, message, `Give every item a \`${key}\`.`));
    }
    for (const [name, field] of entriesAt(item)) {
      const guess = ITEM_KEYS.includes(name) || nodeAt(earlier[0], [name]) ? undefined : didYouMean(name, ITEM_KEYS);
      if (guess) findings.push(warning("unknown-key", field, `Nothing reads ${name} in ${formatKey(path)}`, guess));
    }
    const target = stringAt(item, "skill");
    if (target && !findSkill(project, target)) {
      const message = `This item runs "${target}", which is not installed`;
      findings.push(warning("unknown-skill", nodeAt(item, ["skill"])!, message, "`troupe status` lists the skills."));
    }
    return findings;
  });
}

function brokenPaths(node: Node, text: string): Finding[] {
  if (node.kind === "array") return node.items.flatMap((item) => brokenPaths(item, text));
  if (node.kind === "table") return [...node.entries.values()].flatMap((child) => brokenPaths(child, text));
  const written = text.slice(node.span!.start, node.span!.end);
  if (!written.startsWith('"') || !BROKEN_PATH.test(written.replaceAll("\\\\", "/"))) return [];
  const message = "A backslash in this Windows path was read as a control character";
  return [warning("windows-path", node, message, "Use forward slashes, or single quotes around the string.")];
}

function idleRemovals({ layer, below }: Override): Finding[] {
  return removalsOf(layer).filter((removal) => !removes(below, removal)).map(({ path, name, node }) => {
    const hint = didYouMean(name, namesAt(below, path)) ?? "`troupe explain` shows what the lower layers hold.";
    return warning("idle-removal", node, `${formatKey(path)} has no "${name}" to remove`, hint);
  });
}

export function warning(rule: string, { file, line }: Node, message: string, hint: string): Finding {
  return { severity: "warning", rule, message, file, line, hint };
}
