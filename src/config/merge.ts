import { type ArrayNode, entriesAt, type Node, nodeAt, stringAt, type TableNode } from "../formats/tree.ts";
import { TroupeError } from "../system/errors.ts";

/** One entry of a layer's `[troupe.remove]` table. */
export interface Removal {
  path: string[];
  /** A list item's text, `code` or `id`, or a table's key. */
  name: string;
  /** Where it is written. */
  node: Node;
}

export const REMOVE_TABLE = ["troupe", "remove"] as const;
const IDENTITY_KEYS = ["code", "id"];

/** Merges layers, lowest first. Each layer's removals apply to what is below it. No input is changed. */
export function mergeLayers([first, ...rest]: readonly TableNode[]): TableNode {
  let merged = withoutRemovals(first);
  for (const layer of rest) {
    merged = mergeTables(removalsOf(layer).reduce(applyRemoval, merged), withoutRemovals(layer));
  }
  return merged;
}

/** The key that identifies these list items in a merge, `code` or `id`, if they all have it. */
export function identityKey(items: readonly Node[]): string | undefined {
  return IDENTITY_KEYS.find((key) => items.length > 0 && items.every((item) => nodeAt(item, [key])));
}

/** What a removal calls this list item: its text, or its identity. */
export function itemName(item: Node): string | undefined {
  return stringAt(item) ?? stringAt(item, "code") ?? stringAt(item, "id");
}

export function removalsOf(layer: TableNode): Removal[] {
  const collect = (node: Node, path: string[]): Removal[] => {
    if (node.kind === "table") return [...node.entries].flatMap(([key, child]) => collect(child, [...path, key]));
    return (node.kind === "array" ? node.items : [node]).map((item) => {
      const name = stringAt(item);
      if (name !== undefined && path.length) return { path: path.join(".").split("."), name, node: item };
      throw new TroupeError("Cannot read [troupe.remove]: it maps each key to a list of strings", {
        file: item.file,
        line: item.line,
        hint: 'Write it as "agent.menu" = ["CODE"].',
      });
    });
  };
  const table = nodeAt(layer, REMOVE_TABLE);
  return table ? collect(table, []) : [];
}

/** The node that a removal takes out of `below`, if it finds one. */
export function removedNode(below: TableNode, { path, name }: Removal): Node | undefined {
  const parent = nodeAt(below, path);
  return parent?.kind === "array" ? parent.items.find((item) => itemName(item) === name) : nodeAt(parent, [name]);
}

export function withoutRemovals(layer: TableNode): TableNode {
  if (!nodeAt(layer, REMOVE_TABLE)) return layer;
  const [table, key] = REMOVE_TABLE;
  const alone = entriesAt(layer, table).length === 1;
  return applyRemoval(layer, alone ? { path: [], name: table } : { path: [table], name: key });
}

function applyRemoval<T extends Node>(node: T, { path: [key, ...path], name }: Pick<Removal, "path" | "name">): T {
  if (node.kind === "array" && key === undefined) {
    return { ...node, items: node.items.filter((item) => itemName(item) !== name) };
  }
  if (node.kind !== "table") return node;
  const entries = new Map(node.entries);
  const child = entries.get(key);
  if (key === undefined) entries.delete(name);
  else if (child) entries.set(key, applyRemoval(child, { path, name }));
  return { ...node, entries };
}

function mergeNodes(lower: Node | undefined, higher: Node): Node {
  if (lower?.kind === "table" && higher.kind === "table") return mergeTables(lower, higher);
  if (lower?.kind === "array" && higher.kind === "array") return mergeArrays(lower, higher);
  return lower ? { ...higher, shadows: lower } : higher;
}

function mergeTables(lower: TableNode, higher: TableNode): TableNode {
  const entries = new Map(lower.entries);
  for (const [key, node] of higher.entries) entries.set(key, mergeNodes(entries.get(key), node));
  return { ...lower, entries };
}

function mergeArrays(lower: ArrayNode, higher: ArrayNode): ArrayNode {
  const all = [...lower.items, ...higher.items];
  const key = identityKey(all);
  if (!key) return { ...lower, items: all };

  const items = [...lower.items];
  const positions = new Map(items.map((item, position) => [identity(item, key), position]));
  for (const item of higher.items) {
    const position = positions.get(identity(item, key));
    if (position === undefined) positions.set(identity(item, key), items.push(item) - 1);
    else items[position] = { ...item, shadows: items[position] };
  }
  return { ...lower, items };
}

function identity(item: Node, key: string): string {
  const name = stringAt(item, key);
  if (name) return name;
  const { file, line } = nodeAt(item, [key]) ?? item;
  throw new TroupeError(`Cannot merge this list: \`${key}\` must be a non-empty string`, {
    file,
    line,
    hint: `Give the item a name, such as ${key} = "XY".`,
  });
}
