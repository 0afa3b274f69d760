// A research report cites its sources as [1], [2], and lists them in a table whose first column has those numbers.

import { proseLines } from "../../markdown/headings.ts";
import { tableCells } from "../../markdown/table_row.ts";

export interface Citations {
  /** The numbers that the text cites, in rising order. */
  cited: number[];
  /** Each source's cells after its number, in rising order. Of two rows with one number, the later counts. */
  sources: Map<number, string[]>;
}

/** `[1](url)` is a link. */
const MARKER = /\[(\d+)\](?!\()/g;

export function readCitations(report: string): Citations {
  const cited = new Set<number>();
  const sources = new Map<number, string[]>();
  for (const { text } of proseLines(report)) {
    const [first = "", ...cells] = tableCells(text) ?? [];
    const number = /^\[?(\d+)\]?$/.exec(first)?.[1];
    if (!number) { for (const [, digits] of text.matchAll(MARKER)) cited.add(Number(digits)); }
    else if (cells.length) sources.set(Number(number), cells);
  }
  return { cited: [...cited].sort((a, b) => a - b), sources: new Map([...sources].sort(([a], [b]) => a - b)) };
}

/** The numbers that are cited and not listed, and those that are listed and not cited. */
export function unmatchedCitations({ cited, sources }: Citations): { dangling: number[]; orphaned: number[] } {
  const inText = new Set(cited);
  return {
    dangling: cited.filter((number) => !sources.has(number)),
    orphaned: [...sources.keys()].filter((number) => !inText.has(number)),
  };
}
