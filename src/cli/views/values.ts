import { printable } from "../../formats/printable.ts";
import { formatValue } from "../../formats/toml/format.ts";
import { isTable, type Value } from "../../formats/tree.ts";

/** A value as TOML on one line, cut at `length` characters. */
export function shortValue(value: Value, length: number): string {
  const characters = [...printable(formatValue(value))];
  return characters.length > length ? `${characters.slice(0, length - 1).join("")}…` : characters.join("");
}

/** Like {@linkcode shortValue}, with a list's tables shown by their code or id. */
export function summarizeValue(value: Value, length: number): string {
  const byName = (item: Value): Value => isTable(item) ? item.code ?? item.id ?? item : item;
  return shortValue(Array.isArray(value) ? value.map(byName) : value, length);
}
