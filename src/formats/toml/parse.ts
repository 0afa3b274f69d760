import { UsageError } from "../../system/errors.ts";
import { emptyTable, type TableNode } from "../tree.ts";
import { Cursor } from "./cursor.ts";
import { scanKey, scanToml } from "./scanner.ts";
import { TableBuilder } from "./tables.ts";

/** Parses a document into values that know their file and line. */
export function parseToml(text: string, file: string): TableNode {
  const builder = new TableBuilder(emptyTable(file));
  for (const statement of scanToml(text, file)) {
    if (statement.kind === "pair") builder.assign(statement.key, statement.value);
    else if (statement.kind === "table") builder.openTable(statement.key, statement.line);
    else builder.appendTable(statement.key, statement.line);
  }
  return builder.root;
}

/** Splits a key as a user types it. Only a part that holds a dot needs quotes. */
export function parseKey(key: string): string[] {
  if (!/["']/.test(key)) return key.split(".");
  const cursor = new Cursor(key, "");
  try {
    const parts = scanKey(cursor);
    if (cursor.done) return parts;
  } catch {
    // Reported below, as a mistake in the command and not in a file.
  }
  throw new UsageError(`Cannot read the key ${key}`, { hint: 'Write it as in TOML: a.b or a."b.c".' });
}
