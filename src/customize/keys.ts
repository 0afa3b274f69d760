import { itemName } from "../config/merge.ts";
import { formatKey } from "../formats/toml/format.ts";
import { parseKey } from "../formats/toml/parse.ts";
import { entriesAt, type Node, nodeAt, type TableNode } from "../formats/tree.ts";
import { didYouMean } from "../formats/words.ts";
import { TroupeError, UsageError } from "../system/errors.ts";

const RESERVED = ["", "__proto__", "prototype", "constructor"];

/** Each value that is not a table, with its path. */
export function fieldsOf(node: Node, path: string[] = []): [string[], Node][] {
  return node.kind === "table"
    ? [...node.entries].flatMap(([key, child]) => fieldsOf(child, [...path, key]))
    : [[path, node]];
}

/** The paths of the fields that end in `tail`. `[agents]` is left out, since every agent has the same keys. */
export function pathsEndingIn(root: TableNode, ...tail: string[]): string[][] {
  return fieldsOf(root).map(([path]) => path)
    .filter((path) => path[0] !== "agents" && formatKey(path.slice(-tail.length)) === formatKey(tail));
}

/** The path of a typed key. Leading tables may be left off where that is unambiguous: `on_complete`, `bmm.x`. */
export function completeKey(root: TableNode, key: string): string[] {
  const path = parseKey(key);
  if (path.some((name) => RESERVED.includes(name))) {
    throw new UsageError(`Cannot use the key "${key}": a part of it is empty or reserved`, {
      hint: "Write it as in TOML, such as core.user_name.",
    });
  }
  const matches = nodeAt(root, path) ? [] : pathsEndingIn(root, ...path);
  if (matches.length < 2) return matches[0] ?? path;
  throw new TroupeError(`Cannot use the key "${key}": it is ambiguous`, {
    hint: `Choose from: ${matches.map(formatKey).join(", ")}.`,
  });
}

/** The failure for a key that is not in `root`. */
export function noSuchKey(root: TableNode, key: string, owner: string, advice: string): TroupeError {
  const known = fieldsOf(root).map(([path]) => key.includes(".") ? formatKey(path) : path[path.length - 1]);
  return new TroupeError(`Cannot find ${key} in ${owner}`, { hint: didYouMean(key, known) ?? advice });
}

/** The keys of the table at `path`, or the names of the items of the list there. */
export function namesAt(root: TableNode, path: string[]): string[] {
  const node = nodeAt(root, path);
  return node?.kind === "array"
    ? node.items.flatMap((item) => itemName(item) ?? [])
    : entriesAt(node).map(([key]) => key);
}

/** Whether this is an agent's name or title, which no override changes, since other skills refer to them. */
export function isFixedField(path: readonly string[]): boolean {
  return ["agent.name", "agent.title"].includes(path.join("."));
}
