// A method library as pick_methods and brain see it: fixed columns, and a number for each added method.

import { parseCsvRecords } from "../formats/csv.ts";
import { readText } from "../fs/read.ts";
import { withAdditions } from "../ideas/mod.ts";
import { notice } from "../system/notices.ts";
import type { JsonObject } from "./json.ts";

/** A method. A column that its library lacks is empty. */
export type LibraryRow = Record<"num" | "category" | "name" | "description" | "output_pattern" | "detail", string>;

/** `nameColumn` is the title of the column that holds the names. */
export function readLibrary(path: string, nameColumn: string, extras: readonly JsonObject[] = []): LibraryRow[] {
  const toRows = (records: readonly JsonObject[]): LibraryRow[] => records.map((record) => toRow(record, nameColumn));
  const rows = withAdditions(toRows(parseCsvRecords(readText(path).text, path)), toRows(extras));
  if (extras.length) fillNumbers(rows);
  if (rows.some(({ name }) => !name)) notice(`A method has no ${nameColumn}, so it cannot be asked for by name.`);
  return rows;
}

function toRow(record: JsonObject, nameColumn: string): LibraryRow {
  const cell = (column: string): string => String(record[column] ?? "").trim();
  return {
    num: cell("num"),
    category: cell("category"),
    name: cell(nameColumn),
    description: cell("description"),
    output_pattern: cell("output_pattern"),
    detail: cell("detail"),
  };
}

/** Gives each row without a number the next free one. */
function fillNumbers(rows: LibraryRow[]): void {
  let highest = rows.reduce((most, { num }) => /^\d+$/.test(num) ? Math.max(most, Number(num)) : most, 0);
  for (const row of rows) row.num ||= String(++highest);
}
