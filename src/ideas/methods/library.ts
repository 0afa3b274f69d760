// A library of elicitation methods or brainstorming techniques: the rows of a CSV file, and a user's additions.

import { draw } from "../../documents/mod.ts";
import { parseCsvRecords } from "../../formats/csv.ts";
import { readText } from "../../fs/read.ts";
import { notice } from "../../system/notices.ts";

/** A method. A column that its library lacks is empty. */
export type LibraryRow = Record<"num" | "category" | "name" | "description" | "output_pattern" | "detail", string>;

/** `nameColumn` is the title of the column that holds the names. An extra replaces its namesake, or else goes last. */
export function readLibrary(
  path: string,
  nameColumn: string,
  extras: readonly Record<string, unknown>[] = [],
): LibraryRow[] {
  const rows = parseCsvRecords(readText(path).text, path).map((record) => toRow(record, nameColumn));
  const places = new Map(rows.map(({ name }, index) => [matchKey(name), index]));
  for (const extra of extras.map((record) => toRow(record, nameColumn))) {
    const place = places.getOrInsert(matchKey(extra.name), rows.length);
    rows[place] = { ...extra, num: rows[place]?.num || extra.num };
  }
  if (extras.length) fillNumbers(rows);
  if (rows.some(({ name }) => !name)) notice(`A method has no ${nameColumn}, so it cannot be asked for by name.`);
  return rows;
}

function toRow(record: Record<string, unknown>, nameColumn: string): LibraryRow {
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

/** The rows in any of these categories. With none named, all rows. */
export function inCategories(rows: readonly LibraryRow[], categories: readonly string[]): LibraryRow[] {
  const wanted = new Set(categories.map(matchKey));
  return rows.filter(({ category }) => !wanted.size || wanted.has(matchKey(category)));
}

export function withoutNames(rows: readonly LibraryRow[], names: readonly string[]): LibraryRow[] {
  const unwanted = new Set(names.map(matchKey));
  return rows.filter(({ name }) => !unwanted.has(matchKey(name)));
}

/** The row of this name, or else of this number. */
export function findMethod(rows: readonly LibraryRow[], nameOrNumber: string): LibraryRow | undefined {
  const key = matchKey(nameOrNumber);
  return rows.findLast(({ name }) => matchKey(name) === key) ?? rows.findLast(({ num }) => num !== "" && num === key);
}

/** Up to `count` different rows. With `spread`, no category comes again until each has had its turn. */
export function drawMethods(rows: readonly LibraryRow[], count: number, seed: number, spread = false): LibraryRow[] {
  const most = Math.max(0, count);
  const shuffled = draw(rows, rows.length, seed);
  if (!spread) return shuffled.slice(0, most);
  const categories = [...Map.groupBy(shuffled, ({ category }) => category).values()];
  return categories.flatMap((group) => group.map((row, turn) => ({ row, turn })))
    .sort((a, b) => a.turn - b.turn).slice(0, most).map(({ row }) => row);
}

function matchKey(text: string): string {
  return text.trim().toLowerCase();
}
