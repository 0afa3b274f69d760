import { firstFew } from "../../formats/words.ts";
import {
  type Cell,
  CONFLICT_MARKER,
  flowFields,
  indentOf,
  isBlank,
  opensBlock,
  readEntry,
  type YamlEntry,
} from "../../formats/yaml_entries.ts";
import { TroupeError } from "../../system/errors.ts";
import type { Board } from "./board.ts";
import { compareNumbers, epicId, homeEpic, readEpicKey, readStoryNumber } from "./keys.ts";
import { isFinished, readState, type RowKind, type State, type Vocabulary } from "./states.ts";

/** One row of the board. A free-form item such as `bugfix-flicker` is a story without a number. */
export interface Row extends YamlEntry {
  kind: RowKind;
  /** The epic that it is, or belongs to: `1`, `7b`, `2.5`, `cleanup`. */
  epic: string | undefined;
  /** A story's number within its epic: `2`, `4a`. The retrospective of a single story has it too. */
  story: string | undefined;
  /** A story's whole number: `1.2`. */
  number: string | undefined;
  /** The words of a story's key. */
  slug: string;
  /** As written. */
  status: string;
  /** What the status means; `undefined` for an unknown word. */
  state: State | undefined;
}

export interface EpicRows {
  /** `undefined` for the stories that are in no epic. */
  epic: string | undefined;
  row?: Row;
  retrospective?: Row;
  stories: Row[];
  /** All of the above, in the file's order. */
  rows: Row[];
}

/** An epic or story key that is nested in another row, where it would not be counted. */
const NESTED_ROW = /^\s*(?:- +(?:\w+: +)?)?["']?(?:epic-\d|\d+[-.]\d+\b(?!-\d))/;

/** Reads the map below `section`, and names the lines in it that are not rows. */
export function readRows(
  lines: readonly string[],
  section: YamlEntry,
  vocabulary?: Vocabulary,
): { rows: Row[]; unreadable: number[] } {
  const entries: YamlEntry[] = [];
  const unreadable: number[] = [];
  let expectsFields = false;
  for (let line = section.line + 1; line <= section.end; line++) {
    const text = lines[line - 1];
    const entry = readEntry(text, line);
    if ((!entry && isBlank(text)) || CONFLICT_MARKER.test(text)) continue;

    // Below a row that has its value, a deeper `key: value` is only a row that is indented unevenly.
    const open = entries.at(-1);
    const continuesRow = open && indentOf(text) > open.indent && (expectsFields || !entry);
    if (continuesRow) {
      open.end = line;
      if (entry?.key === "status" && open.cell.value === "") open.cell = entry.cell;
      else if (!opensBlock(open.cell) && NESTED_ROW.test(text)) unreadable.push(line);
    } else if (entry) {
      expectsFields = !entry.cell.length || opensBlock(entry.cell);
      entry.cell = statusCell(entry.cell);
      entries.push(entry);
    } else unreadable.push(line);
  }
  const rows = toRows(entries, vocabulary);
  moveNumbersIntoTitles(rows);
  return { rows, unreadable };
}

/** The rows of each epic, in the order in which the epics first appear. */
export function groupByEpic(rows: readonly Row[]): Map<string | undefined, EpicRows> {
  const groups = new Map<string | undefined, EpicRows>();
  for (const row of rows) {
    let group = groups.get(row.epic);
    if (!group) groups.set(row.epic, group = { epic: row.epic, stories: [], rows: [] });
    group.rows.push(row);
    if (row.kind === "story") group.stories.push(row);
    else if (row.kind === "epic") group.row ??= row;
    else if (!row.story) group.retrospective ??= row;
  }
  return groups;
}

/** The stories of an epic that are neither finished nor deferred. */
export function openStories({ stories }: EpicRows): Row[] {
  return stories.filter(({ state }) => !isFinished(state) && state !== "deferred");
}

/** Lowest epic and story number first; what has no number comes last. */
export function compareRows(a: Row, b: Row): number {
  return Number(a.kind === "story" && !a.number) - Number(b.kind === "story" && !b.number) ||
    compareNumbers(a.epic ?? "~", b.epic ?? "~") || compareNumbers(a.number ?? "", b.number ?? "");
}

/** The rows that a key, a story's number (`1.2`, `1-2`), `epic-N` or `epic-N-retrospective` names. */
export function findRows(rows: readonly Row[], name: string): Row[] {
  const typed = name.trim().normalize("NFC").toLowerCase();
  const exact = rows.filter(({ key }) => key === name);
  const named = exact.length ? exact : rows.filter(({ key }) => key.normalize("NFC").toLowerCase() === typed);
  if (named.length) return named;
  const epicKey = readEpicKey(typed);
  if (epicKey) return rows.filter(({ kind, epic, story }) => kind === epicKey.kind && epic === epicKey.epic && !story);
  const wanted = readStoryNumber(typed, epicsAmong(rows));
  return wanted ? rows.filter(({ number, slug }) => number === wanted.number && slug.startsWith(wanted.slug)) : [];
}

/** The one row that a key or number names. None or several is an error that lists the candidates. */
export function requireRow({ file, rows }: Pick<Board, "file" | "rows">, name: string): Row {
  const found = findRows(rows, name);
  if (found.length === 1) return found[0];
  if (found.length) {
    const hint = "Give the whole key.";
    throw new TroupeError(`Cannot tell which row "${name}" is: ${listKeys(found)}`, {
      file,
      line: found[0].line,
      hint,
    });
  }
  const epic = readStoryNumber(name)?.epic;
  const near = rows.filter((row) => epic ? row.epic === epic : row.key.includes(name.toLowerCase()));
  const listed = rows.length ? `Candidates: ${listKeys(near.length ? near : rows)}. ` : "";
  const hint = `${listed}\`troupe sprint plan\` adds missing rows.`;
  throw new TroupeError(`Cannot find "${name}" on the board`, { file, hint });
}

/** The rows of the epic that `1`, `01` or `epic-1` names. */
export function requireEpic({ file, rows }: Board, name: string): EpicRows {
  const groups = groupByEpic(rows);
  const group = groups.get(epicId(name)) ?? [...groups.values()].find(({ row }) => row?.key === name);
  if (group) return group;
  throw new TroupeError(`Cannot find epic "${name}" on the board`, { file, hint: `Its epics: ${listEpics(rows)}.` });
}

export function epicsAmong(rows: readonly Pick<Row, "epic">[]): Set<string> {
  return new Set(rows.flatMap(({ epic }) => epic ?? []));
}

/** The first few epics, for a message. */
export function listEpics(rows: readonly Row[]): string {
  return [...epicsAmong(rows)].slice(0, 40).join(", ") || "none";
}

/** The first few keys, for a message. */
export function listKeys(rows: readonly Row[], most = 12): string {
  return firstFew(rows.map(({ key }) => key), most);
}

/** The value itself, or the `status` of a one-line map. */
function statusCell(cell: Cell): Cell {
  return (cell.value[0] === "{" && flowFields(cell).get("status")) || cell;
}

function toRows(entries: readonly YamlEntry[], vocabulary?: Vocabulary): Row[] {
  const epicKeys = entries.map(({ key }) => readEpicKey(key));
  const written = new Set(epicKeys.flatMap((key) => key?.kind === "epic" ? key.epic : []));
  // `epic-0-basics` is epic 0, unless there is an `epic-0` too or its stories are keyed `0-basics-1`.
  const ownEpics = new Set(entries.map(({ key }) => /^\d+-[a-z]+(?=-\d)/i.exec(key)?.[0].toLowerCase()));
  const shorten = (epic: string): string => {
    const number = /^[\d.]+[a-z]?(?=-)/.exec(epic)?.[0];
    return number && !written.has(number) && !ownEpics.has(epic) ? number : epic;
  };
  const epics = new Set([...written].map(shorten));

  let around: string | undefined;
  return entries.map(({ key, line, end, indent, cell }, index) => {
    const epicKey = epicKeys[index];
    const id = epicKey ? undefined : readStoryNumber(key, epics);
    const kind = epicKey?.kind ?? (id && isStoryRetrospective(key, entries[index - 1]) ? "retrospective" : "story");
    const epic = epicKey ? shorten(epicKey.epic) : homeEpic(id?.epic, around, epics);
    if (epicKey) around = kind === "epic" ? epic : undefined;
    const status = cell.value;
    const slug = id?.slug ?? key;
    const state = readState(kind, status, vocabulary) ?? borrowedState(kind, status);
    const number = kind === "story" ? id?.number : undefined;
    return { key, line, end, indent, cell, kind, epic, story: id?.story, number, slug, status, state };
  });
}

/** Some teams give an epic the status of its stories. One in review is still in progress. */
function borrowedState(kind: RowKind, status: string): State | undefined {
  return kind === "epic" && readState("story", status) === "review" ? "in-progress" : undefined;
}

/** Whether a key is that of the row above it with `-retrospective`, as in teams that hold one for each story. */
function isStoryRetrospective(key: string, above: YamlEntry | undefined): boolean {
  if (!above || !key.endsWith("-retrospective")) return false;
  return `${above.key}-`.startsWith(key.slice(0, -"retrospective".length));
}

/** Reads `1-2-30-day-trial` as story 1.2 and not 1.2.30, unless story 1.2 has other rows. */
function moveNumbersIntoTitles(rows: readonly Row[]): void {
  const suspects = rows.filter(({ story }) => story && /\.\d\d$/.test(story));
  if (!suspects.length) return;
  const parentOf = ({ number, story }: Row): string | undefined =>
    story?.includes(".") ? number?.replace(/\.[^.]*$/, "") : number;
  const families = Map.groupBy(rows, parentOf);
  for (const row of suspects.filter((row) => families.get(parentOf(row))!.length === 1)) {
    const [story, start] = row.story!.split(".");
    Object.assign(row, { number: parentOf(row), story, slug: `${start}-${row.slug}` });
  }
}
