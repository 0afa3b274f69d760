// A module's module-help.csv, changed row by row so that comments, line ends and all other rows stay.

import { detectSeparator, formatCsvRow, parseCsv } from "../formats/csv.ts";
import { HELP_COLUMNS, HELP_HEADER } from "../formats/help_catalogue.ts";
import { lineEnd, splitKeepingEnds, splitLines } from "../formats/lines.ts";
import { TroupeError } from "../system/errors.ts";
import { titleFrom, withoutTrigger } from "./names.ts";

export type HelpEntry = Record<typeof HELP_COLUMNS[number], string>;

export interface HelpRow {
  entry: HelpEntry;
  /** As written: there may be too few, or too many. */
  cells: string[];
  line: number;
  /** How many cells the header has. An author may add columns of their own at the end. */
  width: number;
}

/** The row that holds a module's documentation address instead of a skill. */
export const META_ROW = "_meta";

const OLD_NAMES: Record<string, string> = { after: "preceded-by", before: "followed-by" };

/** Installers read the columns by position, so any other header is refused. */
export function parseCatalogue(text: string, file: string): HelpRow[] {
  const [header, ...rows] = parseCsv(text, file);
  const names = header?.cells.map((name) => name.trim().toLowerCase()).map((name) => OLD_NAMES[name] ?? name);
  if (names && HELP_COLUMNS.some((column, index) => names[index] !== column)) {
    throw new TroupeError("Cannot read the catalogue: its header is not the standard one", {
      file,
      line: header.line,
      hint: `Use these columns: ${HELP_HEADER}.`,
    });
  }
  return rows.map((row) => ({ ...row, entry: entryOf((_, index) => row.cells[index]), width: header.cells.length }));
}

/** A first row for a skill: optional, for any time, with a menu code that no other row has. */
export function newEntry(module: string, skill: string, description: string, others: readonly HelpEntry[]): HelpEntry {
  const title = titleFrom(skill, module);
  const words = title.toUpperCase().split(" ").map((word) => [...word]);
  const initials = (words.length > 1 ? words.map(([first]) => first).slice(0, 3) : words[0].slice(0, 2)).join("");
  const taken = new Set(others.map((entry) => entry["menu-code"].toUpperCase()));
  let code = initials;
  for (let number = 2; taken.has(code); number++) code = initials + number;
  const given: Partial<HelpEntry> = {
    module: others[0]?.module || module,
    skill,
    "display-name": title,
    "menu-code": code,
    description: withoutTrigger(description),
    phase: "anytime",
    required: "false",
  };
  return entryOf((column) => given[column]);
}

export function addRow(text: string, entry: HelpEntry): string {
  const end = lineEnd(text);
  const header = parseCsv(text).length ? "" : HELP_HEADER + end;
  const before = text + (/[^\r\n]$/.test(text) ? end : "") + header;
  return before + formatRow(HELP_COLUMNS.map((column) => entry[column]), before) + end;
}

/** The text with a row rewritten, or with no `entry`, removed. */
export function replaceRow(text: string, { cells, line }: HelpRow, entry?: HelpEntry): string {
  const height = splitLines(`${cells.join()}.`).length;
  const extra = cells.slice(HELP_COLUMNS.length);
  const row = entry
    ? [formatRow([...HELP_COLUMNS.map((column) => entry[column]), ...extra], text) + lineEnd(text)]
    : [];
  return splitKeepingEnds(text).toSpliced(line - 1, height, ...row).join("");
}

function formatRow(cells: string[], text: string): string {
  const separator = detectSeparator(text);
  return cells.map((cell) => formatCsvRow([cell], cell.includes(separator))).join(separator);
}

function entryOf(cell: (column: keyof HelpEntry, index: number) => string | undefined): HelpEntry {
  return Object.fromEntries(HELP_COLUMNS.map((column, index) => [column, cell(column, index) ?? ""])) as HelpEntry;
}
