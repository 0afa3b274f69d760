// What can be wrong inside an override that parses.

import { takesTextOrList } from "../config/customization.ts";
import { identityKey, mergeLayers, removalsOf, removedNode, withoutRemovals } from "../config/merge.ts";
import type { Project } from "../config/project.ts";
import { findSkill, type Skill } from "../config/skills.ts";
import { formatKey } from "../formats/toml/format.ts";
import { type ArrayNode, entriesAt, type Node, nodeAt, stringAt, type TableNode, typeName } from "../formats/tree.ts";
import { didYouMean } from "../formats/words.ts";
import { errorAt, type Finding, warningAt } from "../system/finding.ts";
import { fieldsOf, isFixedField, namesAt, pathsEndingIn } from "./keys.ts";
import type { Override } from "./override.ts";

/** The central tables that are valid even when the installer wrote none. */
const OPEN_CENTRAL_TABLES = ["core", "modules", "agents", "sprint"];
const ITEM_KEYS = ["code", "id", "name", "description", "skill", "prompt", "instruction", "when", "model", "alias"];
/** A TOML escape where a Windows path was meant: `\b` or `\f`, or `\n` after a drive, in a fact or in a file name. */
const BROKEN_PATH =
  /\\[bf]|\b[A-Za-z]:\\[nrt]|^"file:.*\\[nrt]|[\w}]\\[nrt][\w-]*(?:\\[nrt][\w-]*){0,20}\.[a-z]{2,4}\b/;

export function checkOverride(override: Override, project: Project): Finding[] {
  const { skill, text, layer, defaults, below } = override;
  // Throws for an identity or a removal of the wrong shape, as resolving would.
  mergeLayers([below, layer]);
  const visit = (node: Node, path: string[]): Finding[] => {
    const known = nodeAt(defaults, path);
    if (!known) {
      const unknown = skill ? [unknownField(node, path, defaults, skill)] : unknownSetting(node, path, defaults);
      return [...unknown, ...brokenPaths(node, text)];
    }
    const isHookList = takesTextOrList(path.at(-1)) && node.kind === "array";
    if (!isHookList && typeName(known) !== typeName(node)) return [wrongType(node, path, known)];
    if (node.kind === "table") return [...node.entries].flatMap(([key, child]) => visit(child, [...path, key]));
    if (skill && isFixedField(path) && stringAt(node) !== stringAt(known)) {
      const hint = "Remove the line. `identity` and `communication_style` shape an agent.";
      return [warningAt(node, "fixed-field", `An override cannot change an agent's ${path[1]}`, hint)];
    }
    const inList = node.kind === "array" ? checkList(node, path, below, project) : [];
    return [...inList, ...brokenPaths(node, text)];
  };
  return [...visit(withoutRemovals(layer), []), ...unmatchedRemovals(override)];
}

function unknownField(node: Node, path: string[], defaults: TableNode, skill: Skill): Finding {
  const [key] = path;
  const ownTable = ["agent", "workflow"].find((table) => defaults.entries.has(table));
  if (path.length === 1 && ["agent", "workflow"].includes(key) && ownTable) {
    const message = `[${key}] has no effect: ${skill.name} is ${key === "agent" ? "a workflow" : "an agent"}`;
    return warningAt(node, "wrong-table", message, `Write [${ownTable}] instead.`);
  }
  const guess = likelyKey(path, defaults, namesAt(defaults, path.slice(0, -1)));
  return unknownKey(node, path, guess ?? `\`troupe customize ${skill.name}\` lists the fields.`);
}

/** The central configuration takes a team's own tables, values and agents, so only a likely typo is reported. */
function unknownSetting(node: Node, path: string[], defaults: TableNode): Finding[] {
  const parent = path.slice(0, -1);
  if (parent.length) {
    const guess = parent.join() !== "agents" && likelyKey(path, defaults, namesAt(defaults, parent));
    return guess ? [unknownKey(node, path, guess)] : [];
  }
  if (OPEN_CENTRAL_TABLES.includes(path[0])) return [];
  const guess = likelyKey(path, defaults, OPEN_CENTRAL_TABLES);
  if (!guess && isOwnTable(node, path[0], defaults)) return [];
  return [unknownKey(node, path, guess ?? "`troupe config get` lists the keys.")];
}

/** Whether a table is the team's own, and not a misplaced `[workflow]`, module table or table of known settings. */
function isOwnTable(node: Node, name: string, defaults: TableNode): boolean {
  if (node.kind !== "table" || name === "workflow" || nodeAt(defaults, ["modules", name])) return false;
  return fieldsOf(node).every(([path]) => !pathsEndingIn(defaults, ...path.slice(-1)).length);
}

/** A hint for a key that is in the wrong table, or misspelled. */
function likelyKey(path: string[], defaults: TableNode, siblings: string[]): string | undefined {
  const key = path[path.length - 1];
  const [known = []] = pathsEndingIn(defaults, key);
  return known.length > 1 ? `It belongs under [${formatKey(known.slice(0, -1))}].` : didYouMean(key, siblings);
}

function unknownKey(node: Node, path: string[], hint: string): Finding {
  return warningAt(node, "unknown-key", `Nothing reads ${formatKey(path)}`, hint);
}

function wrongType(node: Node, path: string[], known: Node): Finding {
  const message = `${formatKey(path)} is a ${typeName(known)}, but this is a ${typeName(node)}`;
  const asList = node.kind === "table" ? `Use double brackets: [[${formatKey(path)}]].` : 'Put it in brackets: ["…"].';
  const hint = known.kind === "array" ? asList : `Write a ${typeName(known)}.`;
  return errorAt(node, "wrong-type", message, hint);
}

function checkList(list: ArrayNode, path: string[], below: TableNode, project: Project): Finding[] {
  const known = nodeAt(below, path);
  const earlier = known?.kind === "array" ? known.items : [];
  const sample = earlier[0] ?? list.items[0];
  const key = identityKey(earlier) ?? identityKey(list.items.slice(0, 1));
  return list.items.flatMap((item) => {
    if (typeName(item) !== typeName(sample)) return wrongType(item, [...path, "item"], sample);
    const findings: Finding[] = [];
    if (key && !nodeAt(item, [key])) {
      const other = identityKey([item]);
      const fault = other ? `mixes \`${other}\` with \`${key}\`` : `has an item with no \`${key}\``;
      const message = `${formatKey(path)} ${fault}, so its items are appended and none is replaced`;
      findings.push(warningAt(item, "mixed-identity", message, `Give every item a \`${key}\`.`));
    }
    for (const [name, field] of entriesAt(item)) {
      const guess = ITEM_KEYS.includes(name) || nodeAt(earlier[0], [name]) ? undefined : didYouMean(name, ITEM_KEYS);
      if (guess) findings.push(warningAt(field, "unknown-key", `Nothing reads ${name} in ${formatKey(path)}`, guess));
    }
    const skillNode = nodeAt(item, ["skill"]);
    const target = stringAt(skillNode);
    if (skillNode && target && !findSkill(project, target)) {
      const message = `This item runs "${target}", which is not installed`;
      findings.push(warningAt(skillNode, "unknown-skill", message, "`troupe status` lists the skills."));
    }
    return findings;
  });
}

function brokenPaths(node: Node, text: string): Finding[] {
  if (node.kind === "array") return node.items.flatMap((item) => brokenPaths(item, text));
  if (node.kind === "table") return [...node.entries.values()].flatMap((child) => brokenPaths(child, text));
  const written = text.slice(node.span?.start, node.span?.end);
  if (!written.startsWith('"') || !BROKEN_PATH.test(written.replaceAll("\\\\", "/"))) return [];
  const message = "A backslash in this Windows path was read as a control character";
  return [warningAt(node, "windows-path", message, "Use forward slashes, or single quotes around the string.")];
}

function unmatchedRemovals({ layer, below }: Override): Finding[] {
  return removalsOf(layer).filter((removal) => !removedNode(below, removal)).map(({ path, name, node }) => {
    const hint = didYouMean(name, namesAt(below, path)) ?? "`troupe explain` shows what the lower layers hold.";
    return warningAt(node, "idle-removal", `${formatKey(path)} has no "${name}" to remove`, hint);
  });
}
