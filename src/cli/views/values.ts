import { printable } from "../../formats/printable.ts";
import { formatValue } from "../../formats/toml/format.ts";
import { isTable, type Value } from "../../formats/tree.ts";

/** A value as TOML on one line, cut at `length` characters. */
export function brief(value: Value, length: number): string {
  const characters = [...printable(formatValue(value))];
  return characters.length > length ? `${characters.slice(0, length - 1).join("")}…` : characters.join("");
}

/** Like {@linkcode brief}, with a list's tables shown by their code or id. */
export function summary(value: Value, length: number): string {
  const byName = (item: Value): Value => isTable(item) ? item.code ?? item.id ?? item : item;
  return brief(Array.isArray(value) ? value.map(byName) : value, length);
}
