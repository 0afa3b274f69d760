// A module's module-help.csv, changed row by row so that comments, line ends and all other rows stay.

import { detectSeparator, formatCsvRow, parseCsv } from "../formats/csv.ts";
import {
  HELP_COLUMNS,
  HELP_HEADER,
  type HelpEntry,
  helpEntry,
  type HelpRow,
  parseHelpCatalogue,
} from "../formats/help_catalogue.ts";
import { lineEnd, splitKeepingEnds, splitLines, withFinalLineEnd } from "../formats/lines.ts";
import { TroupeError } from "../system/errors.ts";
import { titleFrom, withoutTrigger } from "./names.ts";

/** The rows, each with the `width` of the header: an author may add columns at the end, and may change no others. */
export function parseCatalogue(text: string, file: string): (HelpRow & { width: number })[] {
  const { header, rows } = parseHelpCatalogue(text, file);
  const first = header ?? rows.at(0);
  if (first && HELP_COLUMNS.some((column, index) => first.cells[index] !== column)) {
    const details = { file, line: first.line, hint: `Use these columns: ${HELP_HEADER}.` };
    throw new TroupeError("Cannot read the catalogue: its header is not the standard one", details);
  }
  return rows.map((row) => ({ ...row, width: header?.cells.length ?? 0 }));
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
  return helpEntry((column) => given[column]);
}

export function addRow(text: string, entry: HelpEntry): string {
  const end = lineEnd(text);
  const header = parseCsv(text).length ? "" : HELP_HEADER + end;
  const before = withFinalLineEnd(text) + header;
  return before + formatRow(entry, before);
}

/** The text with a row rewritten, or with no `entry`, removed. The author's own columns stay. */
export function replaceRow(text: string, { cells, line }: HelpRow, entry?: HelpEntry): string {
  // The dot makes a line break at the end of the last cell count.
  const height = splitLines(`${cells.join()}.`).length;
  const row = entry ? formatRow(entry, text, cells.slice(HELP_COLUMNS.length)) : "";
  return splitKeepingEnds(text).toSpliced(line - 1, height, row).join("");
}

/** A row with the separator and the line end that `text` has. */
function formatRow(entry: HelpEntry, text: string, extraCells: string[] = []): string {
  const separator = detectSeparator(text);
  const cells = [...HELP_COLUMNS.map((column) => entry[column]), ...extraCells];
  return cells.map((cell) => formatCsvRow([cell], cell.includes(separator))).join(separator) + lineEnd(text);
}
