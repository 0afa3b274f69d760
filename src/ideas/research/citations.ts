// A research report cites its sources as [1], [2], and lists them in a table whose first column has those numbers.

import { proseLines } from "../../markdown/headings.ts";
import { tableCells } from "../../markdown/table_row.ts";

export interface Citations {
  /** The numbers that the text cites, in rising order. */
  cited: number[];
  /** Each source's cells after its number, in rising order. Of two rows with one number, the later counts. */
  sources: Map<number, string[]>;
}

/** A number where it is written. */
export interface NumberAt {
  number: number;
  line: number;
}

export type SourceRow = NumberAt & { cells: string[] };

/** `[1](url)` is a link. */
const MARKER = /\[(\d+)\](?!\()/g;

/** Takes every numbered row of any table for a source. */
export function readCitations(report: string): Citations {
  const rows = numberedRows(report);
  const cited = new Set(markersOutside(report, rows).map(({ number }) => number));
  const sources = new Map(rows.filter(({ cells }) => cells.length).map(({ number, cells }) => [number, cells]));
  return { cited: [...cited].sort((a, b) => a - b), sources: new Map([...sources].sort(([a], [b]) => a - b)) };
}

/** The table rows whose first cell is a number, with or without brackets. `cells` are those after it. */
export function numberedRows(report: string): (SourceRow & { bracketed: boolean })[] {
  return proseLines(report).flatMap(({ text, line }) => {
    const [first = "", ...cells] = tableCells(text) ?? [];
    const digits = /^\[?(\d+)\]?$/.exec(first)?.[1];
    return digits ? [{ number: Number(digits), line, cells, bracketed: first.startsWith("[") }] : [];
  });
}

/** Each citation that is not in one of these rows. */
export function markersOutside(report: string, rows: readonly NumberAt[]): NumberAt[] {
  const skipped = new Set(rows.map(({ line }) => line));
  return proseLines(report).filter(({ line }) => !skipped.has(line))
    .flatMap(({ text, line }) => [...text.matchAll(MARKER)].map(([, digits]) => ({ number: Number(digits), line })));
}

/** The numbers that are cited and not listed, and those that are listed and not cited. */
export function unmatchedCitations({ cited, sources }: Citations): { dangling: number[]; orphaned: number[] } {
  const inText = new Set(cited);
  return {
    dangling: cited.filter((number) => !sources.has(number)),
    orphaned: [...sources.keys()].filter((number) => !inText.has(number)),
  };
}
