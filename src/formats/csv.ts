import { TroupeError } from "../system/errors.ts";
import { LIMITS } from "../system/limits.ts";

export interface CsvRow {
  cells: string[];
  /** Where the row starts, from 1. */
  line: number;
}

/** Reads rows, leaving out empty ones and `#` comments. A spreadsheet's `;` or tab, and its `sep=` line, are detected. */
export function parseCsv(text: string, file?: string): CsvRow[] {
  const separator = detectSeparator(text);
  // A quoted cell, in which "" is a quote, or else all up to the next separator.
  const cell = new RegExp(` *"([^"]*(?:""[^"]*)*)" *(?=[${separator}\\r\\n]|$)|[^${separator}\\r\\n]*`, "y");
  const ignored = /(?:#|sep=.(?=[\r\n]))[^\r\n]*/y;
  const rows: CsvRow[] = [];
  for (let at = 0, line = 1; at < text.length; at += text.startsWith("\r\n", at) ? 2 : 1, line++) {
    ignored.lastIndex = at;
    if (ignored.test(text)) {
      at = ignored.lastIndex;
      continue;
    }
    const row: CsvRow = { cells: [], line };
    do {
      cell.lastIndex = at;
      const [raw, quoted] = cell.exec(text) ?? [""];
      if (quoted === undefined && /^ *"[^"]*$/.test(raw)) {
        throw new TroupeError("Cannot parse CSV: a quote is never closed", { file, line, hint: "Close the quote." });
      }
      row.cells.push(quoted?.replaceAll('""', '"') ?? raw.trim());
      line += quoted?.match(/\r\n|\n|\r/g)?.length ?? 0;
      at += raw.length;
    } while (text[at] === separator && ++at);
    if (row.cells.some(Boolean)) rows.push(row);
  }
  return rows;
}

/** Reads rows as records keyed by the header's lower-cased names. A missing cell is empty. */
export function parseCsvRecords(text: string, file?: string): Record<string, string>[] {
  const [header, ...rows] = parseCsv(text, file);
  if (!header) return [];
  const columns = [...new Map(header.cells.map((name, column) => [name.trim().toLowerCase(), column]))];
  // Every record has every column, so without a limit a small file could ask for gigabytes.
  if (columns.length > LIMITS.csvColumns) {
    throw new TroupeError(`Cannot parse CSV: it is over the limit of ${LIMITS.csvColumns} columns`, {
      file,
      line: header.line,
      hint: "Remove the columns that are not used.",
    });
  }
  return rows.map(({ cells }) => Object.fromEntries(columns.map(([name, column]) => [name, cells[column] ?? ""])));
}

/** One row without its line end. Cells are quoted where they must be, or always. */
export function formatCsvRow(cells: readonly string[], quoteAll = false): string {
  const quote = (cell: string): string => `"${cell.replaceAll('"', '""')}"`;
  return cells.map((cell) => quoteAll || /[",;\t\r\n]|^[\s#]|^sep=|\s$/.test(cell) ? quote(cell) : cell).join(",");
}

/** The character between the cells of this text. */
export function detectSeparator(text: string): string {
  const declared = /^sep=([,;\t|])[\r\n]/.exec(text);
  if (declared) return declared[1];
  const unquoted = text.slice(0, 4096).replace(/^#.*/gm, "").replace(/"[^"]*(?:"|$)/g, "");
  return /[,;\t]/.exec(unquoted)?.[0] ?? ",";
}
