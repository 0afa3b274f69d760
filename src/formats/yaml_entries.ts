// Just enough YAML to find `key: value` lines and where each ends. It reads what a parser would refuse, such as an
// unquoted colon, and saves the time of loading one.

import { readYamlScalar, type YamlScalar } from "./yaml_scalar.ts";

/** A value, and where it stands so that it can be replaced. */
export interface Cell extends YamlScalar {
  line: number;
  /** From 0; lines count from 1. */
  column: number;
}

/** A `key: value` line and the lines that continue it. */
export interface YamlEntry {
  key: string;
  line: number;
  /** Its last line that is not blank or a comment. */
  end: number;
  indent: number;
  /** What stands after the colon, on the key's own line. */
  cell: Cell;
}

export const CONFLICT_MARKER = /^(?:<{7}|={7}|>{7}|\|{7})(?:\s|$)/;
/** A fast path for the commonest entry, `key: word`. */
const PLAIN_ENTRY = /^( *)(\w[\w.-]*): ([\w-]+)\r?\n/;
/** A quoted key and its colon, or plain text up to a colon or a comment. */
const KEY = /^(?:"([^"]*)"|'([^']*)')[ \t]*:|^(?![-?]\s|["'#{[]).*?(?::(?=\s|$)|\s#)/;

/** Whether a line is empty or only a comment. */
export function isBlank(line: string): boolean {
  return /^\s*(?:#|$)/.test(line);
}

export function indentOf(line: string): number {
  return line.search(/\S|$/);
}

/** Whether a value is the `|` or `>` that opens a block of text. */
export function opensBlock({ value, quote }: YamlScalar): boolean {
  return !quote && /^[|>][-+\d]{0,2}$/.test(value);
}

/** Reads the entry that starts at `indent` in one line. The caller extends its `end`. */
export function readEntry(text: string, line: number, indent: number = indentOf(text)): YamlEntry | undefined {
  const plain = PLAIN_ENTRY.exec(text);
  if (plain?.[1].length === indent) {
    const { 2: key, 3: value } = plain;
    const cell: Cell = { value, quote: "", length: value.length, line, column: indent + key.length + 2 };
    return { key, line, end: line, indent, cell };
  }
  const rest = text.slice(indent).trimEnd();
  let label = KEY.exec(rest);
  // Accept a missing space after the colon.
  if (!label?.[0].endsWith(":")) label = /^\w[^\s:]*:(?=[a-z][\w-]*(?:\s+#|$))/i.exec(rest);
  if (!label) return undefined;
  const key = label[1] ?? label[2] ?? label[0].slice(0, -1).trimEnd();
  const start = label[0].length + indentOf(rest.slice(label[0].length));
  const { value, quote, length } = readYamlScalar(rest.slice(start));
  const column = indent + (length ? start : label[0].length);
  return { key, line, end: line, indent, cell: { value, quote, length, line, column } };
}

/** An entry's value as one string, with the lines that continue it folded in. */
export function entryText(lines: readonly string[], { cell, line, end }: YamlEntry): string {
  if (end === line) return cell.value;
  const below = lines.slice(line, end).map((text) => text.trim());
  if (opensBlock(cell)) return below.join(cell.value[0] === "|" ? "\n" : " ");
  return readYamlScalar([lines[line - 1].slice(cell.column).trim(), ...below].join(" ").trim()).value;
}

/** The fields of a one-line map such as `{status: done, by: Ada}`. */
export function flowFields({ value, quote, line, column }: Cell): Map<string, Cell> {
  const fields = new Map<string, Cell>();
  if (quote || !value.startsWith("{")) return fields;
  const field = /[{,]\s*["']?([\w-]+)["']?:\s*("(?:[^"\\]|\\.)*"|'(?:[^']|'')*'|[^,}]*)/g;
  for (const { 0: whole, 1: key, 2: written, index } of value.matchAll(field)) {
    fields.set(key, { ...readYamlScalar(written), line, column: column + index + whole.length - written.length });
  }
  return fields;
}
