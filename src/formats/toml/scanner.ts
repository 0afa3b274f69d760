// Splits TOML into statements with their positions. @std/toml keeps the last of two equal keys, rejects some
// valid tables and misreads some strings, so structure and strings are read here, and it gets the other values.

import { parse } from "@std/toml/parse";
import { LIMITS } from "../../system/limits.ts";
import { emptyTable, type Node, type ScalarNode } from "../tree.ts";
import { Cursor } from "./cursor.ts";
import { scanString } from "./strings.ts";
import { TableBuilder } from "./tables.ts";

interface StatementBase {
  /** The dotted key, or the header's name. */
  key: string[];
  line: number;
  /** Offsets of its whole lines, with the indentation, a trailing comment and the line end. */
  start: number;
  end: number;
}

type InlineNode = Node & Required<Pick<Node, "span">>;

export type Statement = StatementBase & ({ kind: "table" | "table-array" } | { kind: "pair"; value: InlineNode });

const DATE_OR_TIME = /\d{4}-\d\d-\d\d(?:[Tt ]\d\d:[\d:.]+(?:[Zz]|[+-]\d\d:\d\d)?)?|\d\d:\d\d[\d:.]*/y;
const VALUE_HINT = 'Text needs quotes: key = "text".';

export function scanToml(text: string, file: string): Statement[] {
  const cursor = new Cursor(text, file);
  const statements: Statement[] = [];
  for (cursor.skipBlankLines(); !cursor.done; cursor.skipBlankLines()) {
    const { line } = cursor;
    const start = text.lastIndexOf("\n", cursor.offset) + 1;
    const opening = cursor.take(/\[\[?/y);
    const statement = opening ? scanHeader(cursor, opening) : { kind: "pair" as const, ...scanPair(cursor, 0) };
    cursor.skipComment();
    if (!cursor.take(/\r?\n|$/y) && !cursor.done) cursor.expected("the end of the line");
    statements.push({ ...statement, line, start, end: cursor.offset });
  }
  return statements;
}

export function scanKey(cursor: Cursor): string[] {
  const key: string[] = [];
  do {
    cursor.skipSpace();
    key.push(cursor.take(/[\w-]+/y) ?? scanString(cursor, false) ?? cursor.expected("a key"));
    checkDepth(cursor, key.length);
    cursor.skipSpace();
  } while (cursor.take("."));
  return key;
}

function scanHeader(cursor: Cursor, opening: string): { kind: "table" | "table-array"; key: string[] } {
  const key = scanKey(cursor);
  const closing = "]".repeat(opening.length);
  if (!cursor.take(closing)) cursor.expected(`\`${closing}\``);
  return { kind: opening === "[" ? "table" : "table-array", key };
}

function scanPair(cursor: Cursor, depth: number): { key: string[]; value: InlineNode } {
  const key = scanKey(cursor);
  if (!cursor.take("=")) cursor.expected("`=`", 'Write it as key = "value".');
  cursor.skipSpace();
  return { key, value: scanValue(cursor, depth + key.length) };
}

function scanValue(cursor: Cursor, depth: number): InlineNode {
  checkDepth(cursor, depth);
  const { file, line, offset: start } = cursor;
  let node: Node;
  if (cursor.take("[")) {
    const items: Node[] = [];
    scanList(cursor, "]", () => items.push(scanValue(cursor, depth + 1)));
    node = { kind: "array", items, file, line };
  } else if (cursor.take("{")) {
    node = emptyTable(file, line);
    const builder = new TableBuilder(node);
    scanList(cursor, "}", () => {
      const { key, value } = scanPair(cursor, depth);
      builder.assign(key, value);
    });
  } else {
    node = { kind: "scalar", value: scanString(cursor) ?? scanBareValue(cursor), file, line };
  }
  return Object.assign(node, { span: { start, end: cursor.offset } });
}

function scanList(cursor: Cursor, closing: string, scanItem: () => void): void {
  const { line } = cursor;
  for (cursor.skipBlankLines(); !cursor.take(closing); cursor.skipBlankLines()) {
    if (cursor.done) cursor.fail(`\`${closing}\` is missing`, "Close what this line opens.", line);
    scanItem();
    cursor.skipBlankLines();
    if (!cursor.take(",") && !cursor.sees(closing) && !cursor.done) {
      cursor.expected(`\`,\` or \`${closing}\``, `Separate items with commas, and close what line ${line} opens.`);
    }
  }
}

function scanBareValue(cursor: Cursor): ScalarNode["value"] {
  const date = cursor.take(DATE_OR_TIME);
  if (date) return date;
  const word = cursor.take(/[\w+.-]+/y) ?? cursor.expected("a value", VALUE_HINT);
  // Nearly all values are these, which spares most commands loading the package.
  if (word === "true" || word === "false") return word === "true";
  if (/^(?:0|[1-9]\d{0,8})$/.test(word)) return Number(word);
  try {
    const { value } = parse(`value = ${word}`);
    if (typeof value === "number" || typeof value === "boolean") return value;
  } catch {
    // Reported below, with our own line.
  }
  cursor.fail(`\`${word}\` is not a value`, VALUE_HINT);
}

function checkDepth(cursor: Cursor, depth: number): void {
  if (depth > LIMITS.nesting) cursor.fail(`it is nested past the limit of ${LIMITS.nesting}`, "Flatten it.");
}
