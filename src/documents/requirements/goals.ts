// Follows each pain and each success measure of a PRD to the requirements that move it.

import { toPosix } from "../../fs/paths.ts";
import type { TextFile } from "../../fs/read.ts";
import { markedHeading, proseLines } from "../../markdown/headings.ts";
import { LIST_ITEM } from "../../markdown/prose.ts";
import { tableCells } from "../../markdown/table_row.ts";
import type { Document } from "../document.ts";
import { belongsTo, GOAL_PREFIXES, idsIn, isUnfilled, type Lead, leadOf } from "./requirement_ids.ts";
import { type Place, type Trace, traceRequirements } from "./trace.ts";

export interface Goal extends Place {
  id: string;
  /** The requirements that it names, or that name it. Retired ones do not count. */
  movedBy: string[];
}

export interface GoalTrace extends Trace {
  goals: Goal[];
  /** The goals that no requirement moves. A counter-measure needs none. */
  unmoved: string[];
  /** Of `PAIN` and `SM`, the series that the document lacks. */
  missing: string[];
}

/** An id with all the text that belongs to it: a table row, a list item or a section. */
interface Entry extends Lead, Place {
  lines: string[];
}

const { pain, measure, counterMeasure } = GOAL_PREFIXES;

/** In a table with this column, the others make no link: a measure's data source does not move it. */
const MOVED_BY = /^[*_]*moved by[*_]*$/i;

/** `prefixes` are the series of the requirements; FR and NFR if it is empty. */
export function traceGoals(document: Document, prefixes: readonly string[]): GoalTrace {
  const families = prefixes.length ? prefixes : ["FR", "NFR"];
  const entries = document.parts.flatMap(entriesIn).filter(({ retired }) => !retired);
  const inSeries = (series: readonly string[]): Entry[] =>
    entries.filter(({ prefix }) => series.some((family) => belongsTo(prefix, family)));
  const [requirements, goalEntries] = [inSeries(families), inSeries([pain, measure])];

  const named = new Map([...requirements, ...goalEntries].map((entry) => {
    return [entry, new Set(entry.lines.flatMap((line) => idsIn(line, entries)).map(({ key }) => key))];
  }));
  const areLinked = (a: Entry, b: Entry): boolean => !!(named.get(a)?.has(b.key) || named.get(b)?.has(a.key));
  const goals = goalEntries.map((goal): Goal => {
    const movers = requirements.filter((requirement) => requirement !== goal && areLinked(goal, requirement));
    return { id: goal.id, file: goal.file, line: goal.line, movedBy: movers.map(({ id }) => id) };
  });

  const allSeries = [...new Set([...families, ...Object.values(GOAL_PREFIXES)])];
  const trace = traceRequirements(document, [document], { prefixes: allSeries, storiesOnly: false });
  return {
    ...trace,
    uncited: [],
    // A document may say what became of an id that it has retired.
    undefined: trace.undefined.filter(({ retired }) => !retired),
    goals,
    unmoved: goals.filter(({ id, movedBy }) => !movedBy.length && !id.startsWith(counterMeasure)).map(({ id }) => id),
    missing: [pain, measure].filter((series) => !inSeries([series]).some(({ prefix }) => prefix !== counterMeasure)),
  };
}

function entriesIn({ path, text: source }: TextFile): Entry[] {
  const entries: Entry[] = [];
  let continues: ((line: string) => boolean) | undefined;
  let header: string[] | undefined;
  for (const { text, line } of proseLines(source)) {
    const cells = tableCells(text);
    if (!cells || !header) header = cells;
    const lead = leadOf(text);
    if (lead) {
      continues = isUnfilled(lead) ? undefined : continuationOf(text);
      const column = header?.findIndex((name) => MOVED_BY.test(name)) ?? -1;
      const links = column < 0 ? lead.rest : cells?.[column] ?? "";
      if (continues) entries.push({ ...lead, file: toPosix(path), line, lines: [links] });
    } else if (continues?.(text)) entries.at(-1)?.lines.push(text);
    else continues = undefined;
  }
  return entries;
}

/** Tells whether each of the lines below `first` still belongs to it. */
function continuationOf(first: string): (line: string) => boolean {
  const levelOf = (text: string): number => markedHeading({ text, line: 0 })?.level ?? Infinity;
  if (levelOf(first) < Infinity) return (line) => levelOf(line) > levelOf(first);
  if (first.trimStart().startsWith("|")) return () => false;
  const indent = first.search(/\S/);
  let isAfterBlank = false;
  return (line) => {
    const isWrapped = !isAfterBlank && !LIST_ITEM.test(line) && !/^\s*[#|]/.test(line);
    isAfterBlank = !line.trim();
    return isAfterBlank || isWrapped || line.search(/\S/) > indent;
  };
}
