/** The cells of a Markdown table's row, or `undefined` for a line that does not start with a bar. */
export function tableCells(line: string): string[] | undefined {
  const row = line.trim();
  if (!row.startsWith("|")) return undefined;
  return row.slice(1).replace(/(?<!\\)\|$/, "").split(/(?<!\\)\|/).map((cell) => cell.trim().replaceAll("\\|", "|"));
}
