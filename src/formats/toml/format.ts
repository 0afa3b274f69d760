import type { Table, Value } from "../tree.ts";

/** A dotted key, quoted where it must be. */
export function formatKey(path: readonly string[]): string {
  return path.map((name) => /^[\w-]+$/.test(name) ? name : formatValue(name)).join(".");
}

/** Any value, on one line. */
export function formatValue(value: Value): string {
  if (typeof value === "string") return JSON.stringify(value.toWellFormed()).replaceAll("\x7f", "\\u007f");
  if (typeof value === "boolean") return String(value);
  if (typeof value === "number") return formatNumber(value);
  if (Array.isArray(value)) return `[${value.map(formatValue).join(", ")}]`;
  const pairs = formatPairs(value);
  return pairs.length ? `{ ${pairs.join(", ")} }` : "{}";
}

export function formatPairs(table: Table): string[] {
  return Object.entries(table).map(([key, value]) => `${formatKey([key])} = ${formatValue(value)}`);
}

function formatNumber(value: number): string {
  if (!Number.isFinite(value)) return String(value).replace("Infinity", "inf").toLowerCase();
  return Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);
}
