// Keeps the review commands' usual output short enough for a coding tool to pass on whole.

import type { Call } from "../../call.ts";
import { columns } from "../../layout.ts";

const LONGEST_LINE = 400;
const WARNING_BYTES = 1200;

/** As many rows as fit in `bytes`, then a line that says how to get the rest. With `--all`, every row. */
export function briefColumns(call: Call, rows: readonly string[][], bytes: number, indent = ""): string {
  const lines = columns(rows, indent).split("\n");
  const shown = call.has("all") ? lines : linesWithin(lines, bytes);
  if (shown.length === lines.length) return shown.join("\n");
  return [...shown, `${indent}… and ${lines.length - shown.length} more; --all lists them`].join("\n");
}

/** A titled list, or nothing when it is empty. */
export function listing(call: Call, title: string, rows: readonly string[][], bytes: number): string[] {
  return rows.length ? [`${title}:\n${briefColumns(call, rows, bytes, "  ")}`] : [];
}

export function showWarnings(call: Call, warnings: readonly string[]): void {
  const shown = call.has("all") ? warnings : linesWithin(warnings, WARNING_BYTES);
  for (const warning of shown) call.warn(warning);
  if (shown.length < warnings.length) call.warn(`${warnings.length - shown.length} more; --all lists them`);
}

function linesWithin(lines: readonly string[], bytes: number): string[] {
  const shown: string[] = [];
  for (const whole of lines) {
    const line = whole.length > LONGEST_LINE ? `${whole.slice(0, LONGEST_LINE)}… (--all shows the rest)` : whole;
    bytes -= new TextEncoder().encode(line).length + 1;
    if (bytes < 0 && shown.length) break;
    shown.push(line);
  }
  return shown;
}
