import { splitKeepingEnds } from "../../formats/lines.ts";
import {
  CONFLICT_MARKER,
  entryText,
  indentOf,
  isBlank,
  opensBlock,
  readEntry,
  type YamlEntry,
} from "../../formats/yaml_entries.ts";
import { TroupeError } from "../../system/errors.ts";
import { errorAt, type Finding } from "../../system/finding.ts";
import { readEpicKey } from "./keys.ts";
import { readRows, type Row } from "./rows.ts";
import { readState, type Vocabulary } from "./states.ts";

/** A sprint status file, read line by line so that an edit can leave every other line alone. */
export interface Board {
  file?: string;
  vocabulary?: Vocabulary;
  /** With their line ends. */
  lines: string[];
  /** The top-level keys, `development_status` among them. */
  sections: Map<string, YamlEntry>;
  /** In the file's order. */
  rows: Row[];
  /** Why the file must not be written: duplicate keys, conflict markers, another schema. */
  faults: Finding[];
}

export const ROWS_KEY = "development_status";
const EMPTY_VALUE = /^(?:|\{\s*\}|\[\]|null|~)$/;

/** Reads a board. It never throws: what cannot be read is in `faults`. */
export function parseBoard(text: string, file?: string, vocabulary?: Vocabulary): Board {
  const lines = splitKeepingEnds(text);
  const board: Board = { file, vocabulary, lines, sections: new Map(), rows: [], faults: [] };
  const fault = (rule: string, line: number | undefined, message: string, hint: string): void => {
    board.faults.push(errorAt({ file, line }, rule, message, hint));
  };

  const { sections, markers } = readSections(lines);
  if (markers.length) {
    const message = `it has conflict markers, on lines ${markers.join(", ")}`;
    fault(
      "conflict-markers",
      markers[0],
      message,
      "Finish the merge, or run `troupe sprint rebuild`. `troupe sprint merge --install` avoids most.",
    );
  }
  for (const section of sections) if (!board.sections.has(section.key)) board.sections.set(section.key, section);

  const section = board.sections.get(ROWS_KEY);
  if (!section || !EMPTY_VALUE.test(section.cell.value)) {
    const message = `it has no ${ROWS_KEY} map with one row on each line`;
    const hint = lines.every(isBlank)
      ? "Run `troupe sprint plan` to fill it."
      : "`troupe sprint rebuild` converts it, and keeps a backup. Or name the sprint file with --status-file.";
    fault("other-schema", section?.line, message, hint);
    return board;
  }
  const { rows, unreadable } = readRows(lines, section, vocabulary);
  board.rows = rows;
  for (const line of unreadable) {
    const message = `line ${line} is not a row of ${ROWS_KEY}`;
    fault(
      "unreadable-row",
      line,
      message,
      "Write each row as `key: status`, in one flat map, or run `troupe sprint rebuild`.",
    );
  }
  // Both sides of a conflict hold the same keys, so duplicates would only repeat that fault.
  if (markers.length) return board;
  for (const [first, second] of [...duplicates(sections), ...duplicates(rows)]) {
    const message = `the key "${first.key}" is on lines ${first.line} and ${second.line}`;
    fault(
      "duplicate-key",
      second.line,
      message,
      "Keep the right line and delete the other, or run `troupe sprint rebuild`.",
    );
  }
  return board;
}

/** The value of a top-level key such as `project`. */
export function boardField(board: Board, key: string): string | undefined {
  const entry = board.sections.get(key);
  return (entry && entryText(board.lines, entry)) || undefined;
}

/** Only a board with faults lacks this section, and none of those is edited. */
export function rowsSection(board: Board): YamlEntry {
  return board.sections.get(ROWS_KEY)!;
}

/** When the board was last changed, as written. */
export function lastUpdate(board: Board): string {
  return boardField(board, "last_updated") ?? boardField(board, "generated") ?? "";
}

/** Throws the first few of these faults as one error. */
export function throwBoardFaults(verb: "read" | "write", faults: readonly Finding[]): void {
  if (!faults.length) return;
  const reasons = faults.slice(0, 5).map(({ message }) => message);
  if (faults.length > reasons.length) reasons.push(`and ${faults.length - reasons.length} more`);
  throw new TroupeError(`Cannot ${verb} the sprint file: ${reasons.join("; ")}`, faults[0]);
}

function readSections(lines: readonly string[]): { sections: YamlEntry[]; markers: number[] } {
  const sections: YamlEntry[] = [];
  const markers: number[] = [];
  for (const [index, text] of lines.entries()) {
    const open = sections.at(-1);
    // Nearly every line is a row, and needs none of the tests below.
    if (open && /^ +\w/.test(text)) {
      open.end = index + 1;
      continue;
    }
    const indented = indentOf(text) > 0;
    // In a block of text, a line that looks like a comment is part of the value.
    const isBlockText = open && indented && opensBlock(open.cell) && text.trim();
    if ((isBlank(text) && !isBlockText) || /^(?:---|\.\.\.)(?:\s|$)/.test(text)) continue;
    const entry = indented ? undefined : readEntry(text, index + 1);
    if (CONFLICT_MARKER.test(text)) markers.push(index + 1);
    else if (entry && !(open?.key === ROWS_KEY && isStrayRow(entry))) sections.push(entry);
    else if (open) open.end = index + 1;
  }
  return { sections, markers };
}

/** A row that has lost its indentation. */
function isStrayRow({ key, cell }: YamlEntry): boolean {
  if (/^\d+[a-z]?[-.]\d/i.test(key)) return cell.value !== "";
  return key.includes("-") && readState(readEpicKey(key)?.kind ?? "story", cell.value) !== undefined;
}

function duplicates(entries: readonly YamlEntry[]): [YamlEntry, YamlEntry][] {
  const seen = new Map<string, YamlEntry>();
  const pairs: [YamlEntry, YamlEntry][] = [];
  for (const entry of entries) {
    const first = seen.get(entry.key);
    if (first) pairs.push([first, entry]);
    else seen.set(entry.key, entry);
  }
  return pairs;
}
