// Configuration values that remember where they were written.

/** A configuration value as plain data. A TOML date is its text. */
export type Value = string | number | boolean | Value[] | Table;

/** Named configuration values. */
export interface Table {
  [key: string]: Value;
}

export interface Origin {
  file: string;
  line: number;
}

interface Located extends Origin {
  /** Offsets in the file, for a value that is written in one piece. */
  span?: { start: number; end: number };
  /** The value of a lower layer that this one replaced. */
  shadows?: Node;
}

export interface ScalarNode extends Located {
  kind: "scalar";
  value: string | number | boolean;
}

export interface ArrayNode extends Located {
  kind: "array";
  items: Node[];
}

export interface TableNode extends Located {
  kind: "table";
  entries: Map<string, Node>;
}

export type Node = ScalarNode | ArrayNode | TableNode;

export function emptyTable(file: string, line = 1): TableNode {
  return { kind: "table", entries: new Map(), file, line };
}

export function toValue(node: TableNode): Table;
export function toValue(node: Node): Value;
export function toValue(node: Node): Value {
  if (node.kind === "scalar") return node.value;
  if (node.kind === "array") return node.items.map(toValue);
  return Object.fromEntries([...node.entries].map(([key, child]) => [key, toValue(child)]));
}

export function nodeAt(root: Node | undefined, path: readonly string[]): Node | undefined {
  return path.reduce((node, key) => node?.kind === "table" ? node.entries.get(key) : undefined, root);
}

/** The value at `path`, if it is a string. */
export function stringAt(root: Node | undefined, ...path: string[]): string | undefined {
  const node = nodeAt(root, path);
  return node?.kind === "scalar" && typeof node.value === "string" ? node.value : undefined;
}

/** The entries of the table at `path`; none when it is anything else. */
export function entriesAt(root: Node | undefined, ...path: string[]): [string, Node][] {
  const node = nodeAt(root, path);
  return node?.kind === "table" ? [...node.entries] : [];
}

export function isTable(value: Value | undefined): value is Table {
  return typeof value === "object" && !Array.isArray(value);
}

/** A node's type, for messages. */
export function typeName(node: Node): string {
  return node.kind === "scalar" ? typeof node.value : node.kind === "array" ? "list" : "table";
}
