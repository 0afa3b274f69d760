// What each way of calling `customize` or `config set` does to the text of a layer.

import { takesTextOrList } from "../config/customization.ts";
import { identityKey, itemName, REMOVE_TABLE } from "../config/merge.ts";
import {
  appendTomlItem,
  removeTomlItems,
  replaceTomlItem,
  setTomlValue,
  unsetTomlValue,
} from "../formats/toml/edit.ts";
import { formatKey } from "../formats/toml/format.ts";
import { parseToml } from "../formats/toml/parse.ts";
import { type Node, nodeAt, stringAt, type TableNode, toValue, typeName, type Value } from "../formats/tree.ts";
import { didYouMean } from "../formats/words.ts";
import { TroupeError, UsageError } from "../system/errors.ts";
import { fieldsOf, namesAt } from "./keys.ts";

export type OverrideEdit =
  | { action: "set" | "append" | "remove"; value: string }
  /** With a value, only that list item or removal is taken back. */
  | { action: "unset"; value?: string };

interface Layer {
  file: string;
  text: string;
  /** The merged layers under it. */
  below: TableNode;
}

/** The layer's text after the edit. The user's value takes the type of the value that it overrides. */
export function applyEdit(layer: Layer, path: string[], edit: OverrideEdit): string {
  const known = nodeAt(layer.below, path) ?? nodeAt(parseToml(layer.text, layer.file), path);
  const takesList = takesTextOrList(path.at(-1));
  switch (edit.action) {
    case "set":
      if (takesList) return setTomlValue(layer.text, path, hookValue(edit.value), layer.file);
      return setTomlValue(layer.text, path, toValue(readValue(edit.value, path, known)), layer.file);
    case "append":
      if (takesList) return append(withListAt(layer, path), path, edit.value);
      return append(layer, path, edit.value, known);
    case "remove":
      return remove(layer, path, edit.value);
    case "unset":
      return unset(layer, path, edit.value);
  }
}

/** `on_complete` is one instruction, or a list of them. */
function hookValue(input: string): Value {
  const parsed = parseValue(input);
  return parsed?.kind === "array" ? toValue(parsed) : input;
}

/** The layer with the text that is in effect at `path` made the first item of a list, since a list would replace it. */
function withListAt(layer: Layer, path: string[]): Layer {
  const text = stringAt(nodeAt(parseToml(layer.text, layer.file), path) ?? nodeAt(layer.below, path));
  return text === undefined
    ? layer
    : { ...layer, text: setTomlValue(layer.text, path, text ? [text] : [], layer.file) };
}

function append({ text, file }: Layer, path: string[], input: string, known?: Node): string {
  if (known && known.kind !== "array") {
    throw new UsageError(`Cannot append to ${formatKey(path)}: it is a ${typeName(known)}`, { hint: "Drop --append." });
  }
  const item = readValue(input, path, known?.items[0], true);
  const key = identityKey([...known?.items ?? [], item]);
  const own = nodeAt(parseToml(text, file), path);
  const ownItems = own?.kind === "array" ? own.items : [];
  const same = (other: Node): boolean => JSON.stringify(toValue(other)) === JSON.stringify(toValue(item));
  if (ownItems.some(same)) return text;
  // Of two items with one identity, the later one is in effect.
  const replaced = key ? ownItems.findLastIndex((other) => stringAt(other, key) === stringAt(item, key)) : -1;
  return replaced >= 0 && item.kind === "table"
    ? replaceTomlItem(text, path, replaced, toValue(item), file)
    : appendTomlItem(text, path, toValue(item), file);
}

/** Drops the layer's own item, and lists the name in `[troupe.remove]` if a lower layer has it too. */
function remove(layer: Layer, path: string[], name: string): string {
  const { file, below } = layer;
  const text = dropOwnItem(layer, path, name);
  const names = namesAt(below, path);
  if (!names.includes(name)) {
    if (text !== layer.text) return text;
    throw new TroupeError(`Cannot remove "${name}": ${formatKey(path)} has no such item`, {
      hint: didYouMean(name, names) ?? "Give an item's exact text, or its code or id.",
    });
  }
  const key = removalKey(layer, path);
  return namesAt(parseToml(text, file), key).includes(name) ? text : appendTomlItem(text, key, name, file);
}

function unset(layer: Layer, path: string[], name?: string): string {
  const key = removalKey(layer, path);
  if (name === undefined) return unsetTomlValue(unsetTomlValue(layer.text, path, layer.file), key, layer.file);
  return dropOwnItem({ ...layer, text: dropOwnItem(layer, path, name) }, key, name);
}

function dropOwnItem({ text, file }: Layer, path: string[], name: string): string {
  const own = nodeAt(parseToml(text, file), path);
  if (own?.kind === "table") return unsetTomlValue(text, [...path, name], file);
  return own ? removeTomlItems(text, path, (item) => itemName(item) === name, file) : text;
}

/** The key under which the layer lists its removals for `path`, spelled `"a.b"` or `a.b`. */
function removalKey({ text, file }: Layer, path: string[]): string[] {
  const table = nodeAt(parseToml(text, file), REMOVE_TABLE);
  const written = table && fieldsOf(table).find(([key]) => key.join(".") === path.join("."))?.[0];
  return [...REMOVE_TABLE, ...written ?? [path.join(".")]];
}

/** Reads the user's input as the type of `sample`. With no sample it is text, or an inline table for a list item. */
function readValue(input: string, path: string[], sample: Node | undefined, isItem = false): Node {
  const text: Node = { kind: "scalar", value: input, file: "", line: 0 };
  const parsed = parseValue(input);
  if (!sample) return isItem && parsed?.kind === "table" ? parsed : text;
  const type = typeName(sample);
  if (type === "string") return text;
  const replacesTable = sample.kind === "table" && !isItem;
  if (parsed && typeName(parsed) === type && !replacesTable) return parsed;

  const hints: Record<string, string> = {
    list: 'Add one item with --append, or give your whole list as \'["a", "b"]\'.',
    table: isItem ? 'Write it as \'{ code = "XY", description = "…" }\'.' : "Name one of its keys.",
    boolean: "Give true or false.",
  };
  const subject = isItem ? `each item of ${formatKey(path)}` : formatKey(path);
  throw new UsageError(`Cannot use "${input}": ${subject} is a ${type}`, { hint: hints[type] ?? "Give a number." });
}

function parseValue(input: string): Node | undefined {
  try {
    const { entries } = parseToml(`value = ${input}`, "");
    return entries.size === 1 ? entries.get("value") : undefined;
  } catch {
    return undefined;
  }
}
