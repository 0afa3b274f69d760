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
  const plainCell = new RegExp(`[^${separator}\\r\\n]*`, "y");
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
      plainCell.lastIndex = at;
      const plain = plainCell.exec(text)?.[0] ?? "";
      const { raw, quoted } = quotedCell(text, at, plain, separator) ?? { raw: plain };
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

/** The cell at `start`, if all of it is in quotes. `plain` is the text from there to the next separator or line end. */
function quotedCell(
  text: string,
  start: number,
  plain: string,
  separator: string,
): { raw: string; quoted?: string } | undefined {
  const opening = /^ *"/.exec(plain)?.[0];
  if (!opening) return undefined;
  // "" is a quote. A pattern for that would overflow the stack on millions of them.
  let closing = text.indexOf('"', start + opening.length);
  while (closing >= 0 && text[closing + 1] === '"') closing = text.indexOf('"', closing + 2);
  if (closing < 0) return undefined;
  let end = closing + 1;
  while (text[end] === " ") end++;
  if (end < text.length && !`${separator}\r\n`.includes(text[end])) return undefined;
  return { raw: text.slice(start, end), quoted: text.slice(start + opening.length, closing) };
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

/** The first record with this value in a column. Where each row is a line, only those that hold the value are parsed. */
export function findCsvRecord(
  text: string,
  column: string,
  value: string,
  file?: string,
): Record<string, string> | undefined {
  const [header, ...rows] = text.split("\n");
  const hasOneRowALine = rows.every((row) => row.split('"').length % 2 === 1);
  const canSkipRows = hasOneRowALine && header.includes(column) && !header.startsWith("#") && !value.includes('"');
  const wanted = canSkipRows ? [header, ...rows.filter((row) => row.includes(value))].join("\n") : text;
  return parseCsvRecords(wanted, file).find((record) => record[column] === value);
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
