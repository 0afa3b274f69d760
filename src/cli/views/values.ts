import { formatValue } from "../../formats/toml/format.ts";
import type { Value } from "../../formats/tree.ts";
import { printable } from "../layout.ts";

/** A value as TOML on one line, cut at `length` characters. */
export function brief(value: Value, length: number): string {
  const characters = [...printable(formatValue(value))];
  return characters.length > length ? `${characters.slice(0, length - 1).join("")}…` : characters.join("");
}
