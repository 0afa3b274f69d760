import { unicodeWidth } from "@std/cli/unicode-width";
import { styleText } from "node:util";
import { printable } from "../formats/printable.ts";

export type Style = "bold" | "dim" | "red" | "green" | "yellow" | "blue" | "magenta" | "cyan";

/** How many cells of a terminal the text takes. */
export function displayWidth(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : unicodeWidth(text);
}

/** The text padded with spaces to `width` cells. */
export function pad(text: string, width: number): string {
  return text + " ".repeat(Math.max(0, width - displayWidth(text)));
}

/** Rows with their cells lined up. */
export function columns(rows: readonly (readonly string[])[], indent = ""): string {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells) {
    row.slice(0, -1).forEach((cell, column) => widths[column] = Math.max(widths[column] ?? 0, displayWidth(cell)));
  }
  return cells.map((row) => indent + row.map((cell, column) => pad(cell, widths[column] ?? 0)).join("  ").trimEnd())
    .join("\n");
}

export function paint(text: string, style: Style, color: boolean): string {
  return color ? styleText(style, text, { validateStream: false }) : text;
}
