// The help catalogue: a module's `module-help.csv`, and the `bmad-help.csv` that an install merges from those.

import { type CsvRow, parseCsv } from "./csv.ts";

export const HELP_COLUMNS = [
  "module", // Who offers the row.
  "skill", // Its id, or `_meta` for the address of the module's documentation.
  "display-name",
  "menu-code", // A few letters that pick the row.
  "description",
  "action", // Tells apart several ways into one skill.
  "args",
  "phase", // Such as `2-planning`, or `anytime`.
  "preceded-by", // This and the next hold `skill` or `skill:action`.
  "followed-by",
  "required", // Whether the route cannot go on without it.
  "output-location", // A setting's key, or a path.
  "outputs", // Globs below that location, or loose words.
] as const;

export const HELP_HEADER: string = HELP_COLUMNS.join(",");

/** The `skill` of the row that holds the address of a module's documentation. */
export const META_SKILL = "_meta";

export type HelpEntry = Record<typeof HELP_COLUMNS[number], string>;

export interface HelpRow extends CsvRow {
  entry: HelpEntry;
  /** Where BMad Method 6.0, which had no skills, kept the workflow: a path from the project's root. */
  workflowFile: string;
}

const OLD_NAMES = new Map([["name", "display-name"], ["code", "menu-code"], ["after", "preceded-by"], [
  "before",
  "followed-by",
]]);
const STANDARD: readonly string[] = HELP_COLUMNS;
const BOOLEAN = /^(?:true|false)$/i;

/**
 * Reads a catalogue of any BMad version: by position, unless its header moves a column. `header` has today's names.
 * With `realign`, a row that lacks its `args` cell gets one, since some modules ship such rows.
 */
export function parseHelpCatalogue(text: string, file?: string, realign = false): { header?: CsvRow; rows: HelpRow[] } {
  const all = parseCsv(text, file);
  const names = all[0]?.cells.map((cell) => cell.trim().toLowerCase()).map((name) => OLD_NAMES.get(name) ?? name) ?? [];
  const header = STANDARD.includes(names[0]) ? { cells: names, line: all[0].line } : undefined;
  const isRearranged = header && names.some((name, index) => STANDARD.includes(name) && STANDARD[index] !== name);
  // Catalogues that were joined end to end repeat their header.
  const body = all.slice(header ? 1 : 0).filter(({ cells }) => cells[0].toLowerCase() !== "module");
  const rows = body.map((row) => {
    // BMad Method 6.5 wrote today's rows under the 16 old names, with three more cells after the ninth.
    const isSpliced = names.includes("command") && row.cells.slice(12, 14).some((cell) => BOOLEAN.test(cell));
    const columns = isRearranged && !isSpliced ? names : STANDARD;
    const cells = isSpliced ? row.cells.toSpliced(9, 3) : [...row.cells];
    const cell = (column: string): string => cells[columns.indexOf(column)] ?? "";
    const isShifted = !BOOLEAN.test(cell("required")) && BOOLEAN.test(cell("followed-by"));
    if (realign && isShifted && columns.includes("args")) cells.splice(columns.indexOf("args"), 0, "");
    const entry = helpEntry(cell);
    entry.skill ||= cell("command").replace(/^bmad[-_:](?:bmm[-_:])?/, "bmad-");
    return { ...row, entry, workflowFile: cell("workflow-file") };
  });
  return { header, rows };
}

/** Whether a row lacks so many cells that its columns cannot be told. An install leaves it out. */
export function isShortRow({ cells }: CsvRow): boolean {
  return cells.length < HELP_COLUMNS.length - 1;
}

export function helpEntry(cellOf: (column: keyof HelpEntry) => string | undefined): HelpEntry {
  return Object.fromEntries(HELP_COLUMNS.map((column) => [column, cellOf(column) ?? ""])) as HelpEntry;
}
