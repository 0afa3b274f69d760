// A board cut into the pieces that a merge takes or leaves whole.

import { type Cell, indentOf, isBlank, type YamlEntry } from "../../formats/yaml_entries.ts";
import { ACTIONS_KEY, readActionItems } from "../board/action_items.ts";
import { type Board, ROWS_KEY } from "../board/board.ts";
import { lineText } from "../board/edit.ts";
import type { RowKind } from "../board/states.ts";

export interface Unit {
  /** The same in each version of the board. */
  id: string;
  /** What a conflict calls it. */
  name: string;
  /** Its lines, each ending in a line feed. */
  text: string;
  /** For a row or an action item: its status, and the offset of that in `text`. */
  status?: { kind: RowKind | "action"; cell: Cell; offset: number };
}

/** A top-level key, with the comments above it and everything below it. */
interface BoardSection {
  id: string;
  units: Unit[];
}

interface LineRange {
  id: string;
  end: number;
  kind?: RowKind | "action";
  cell?: Cell;
}

export function boardSections(board: Board): BoardSection[] {
  const ranges = new Map<number, LineRange>();
  for (const { key, line, end, kind, cell } of board.rows) ranges.set(line, { id: key, end, kind, cell });
  for (const { item, end, statusCell: cell } of readActionItems(board)) {
    const id = /^\d+$/.test(item.id) ? `${item.epic} ${item.action}` : item.id;
    ranges.set(item.line, { id, end, kind: "action", cell });
  }

  const sections: BoardSection[] = [];
  let from = 1;
  for (const entry of board.sections.values()) {
    const isList = entry.key === ROWS_KEY || (entry.key === ACTIONS_KEY && ranges.has(firstBelow(board, entry)));
    ranges.set(entry.line, { id: entry.key, end: isList ? entry.line : entry.end });
    let last = entry.end;
    // Indented comments after the last row belong with the rows.
    for (let line = last + 1; line <= board.lines.length && isBlank(board.lines[line - 1]); line++) {
      if (!board.lines[line - 1].trim()) continue;
      if (!indentOf(board.lines[line - 1])) break;
      last = line;
    }
    sections.push({ id: entry.key, units: unitsOf(board, ranges, from, last) });
    from = last + 1;
  }
  return [...sections, { id: "", units: unitsOf(board, ranges, from, board.lines.length) }];
}

function unitsOf(board: Board, ranges: ReadonlyMap<number, LineRange>, from: number, to: number): Unit[] {
  const join = (first: number, last: number): string =>
    Array.from({ length: last - first + 1 }, (_, offset) => `${lineText(board, first + offset)}\n`).join("");
  const units: Unit[] = [];
  for (let line = from; line <= to; line++) {
    const { id, end, kind, cell }: LineRange = ranges.get(line) ?? { id: commentId(lineText(board, line)), end: line };
    const status = kind && cell && { kind, cell, offset: join(line, cell.line - 1).length + cell.column };
    units.push({ id, name: id, text: join(line, end), status });
    line = end;
  }
  // A blank line or a ruler takes its id from what follows it. Repeated ids are then numbered.
  for (let at = units.length - 1; at >= 0; at--) {
    if (!/[\p{L}\p{N}]/u.test(units[at].id)) units[at].id += `\n${units[at + 1]?.id.slice(-200) ?? ""}`;
  }
  const seen = new Map<string, number>();
  for (const unit of units) {
    seen.set(unit.id, (seen.get(unit.id) ?? 0) + 1);
    unit.id += `\n${seen.get(unit.id)}`;
  }
  return units;
}

/** Many boards repeat `last_updated` in a comment, which both sides then change. */
function commentId(text: string): string {
  return /^# ?last_updated: *[\d:./TZ+ -]+$/.test(text) ? "# last_updated" : text.trim();
}

function firstBelow({ lines }: Board, { line, end }: YamlEntry): number {
  return line + 1 + lines.slice(line, end).findIndex((text) => !isBlank(text));
}
