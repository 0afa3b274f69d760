// Lines that Troupe reads and a YAML parser refuses, each with the edits that repair it.

import { entryText, indentOf, opensBlock, type YamlEntry } from "../../formats/yaml_entries.ts";
import { formatYamlScalar } from "../../formats/yaml_scalar.ts";
import { errorAt, type Finding } from "../../system/finding.ts";
import { readActionItems } from "./action_items.ts";
import { type Board, ROWS_KEY } from "./board.ts";
import { applyEdits, cellText, type LineEdit, lineText, replaceCell } from "./edit.ts";

/** The hint of each finding that `fix` mends. */
export const FIXABLE = "Run `troupe sprint validate --fix`.";

interface Repair {
  rule: "invalid-value" | "uneven-indentation";
  message: string;
  line: number;
  edits: LineEdit[];
}

/** A flow list or map, which is valid as it is. */
const COLLECTION = /^(?:\[.*\]|\{\s*\}|\{[^{}:]*:.*\})$/;
/** Starts with a character that YAML reserves, or has a colon that would start a map. */
const NEEDS_QUOTES = /^[[\]{}@`%,"'|>]|^\*(?![\w-]+$)|^[-?](?:\s|$)|:(?:\s|$)/;

export function repairFindings(board: Board): Finding[] {
  return repairsOf(board).map(({ rule, message, line }) => errorAt({ file: board.file, line }, rule, message, FIXABLE));
}

/** The board with every repair made: one round for indentation, and one for the values on the lines that moved. */
export function repaired(board: Board, rounds = 2): Board {
  const edits = rounds ? repairsOf(board).flatMap(({ edits }) => edits) : [];
  return edits.length ? repaired(applyEdits(board, edits), rounds - 1) : board;
}

/** At most one repair for each line, so a second round can find more. */
function repairsOf(board: Board): Repair[] {
  const indents = indentRepairs(board);
  const taken = new Set(indents.map(({ line }) => line));
  const entries = [
    ...[...board.sections.values()].filter(({ key }) => key !== ROWS_KEY),
    ...board.rows.filter(({ line }) => !taken.has(line)),
    ...readActionItems(board).flatMap(({ fields }) => fields),
  ];
  return [...indents, ...entries.flatMap((entry) => valueRepair(board, entry) ?? [])].sort((a, b) => a.line - b.line);
}

function indentRepairs(board: Board): Repair[] {
  const indentAt = (line: number): string => board.lines[line - 1].slice(0, indentOf(board.lines[line - 1]));
  const indents = board.rows.map(({ line }) => indentAt(line)).filter((indent) => /^ +$/.test(indent));
  const [commonest] = [...Map.groupBy(indents, (indent) => indent).values()].sort((a, b) => b.length - a.length);
  const usual = commonest?.[0] ?? "  ";
  return board.rows.filter(({ line }) => indentAt(line) !== usual).map(({ key, line, end, indent }) => ({
    rule: "uneven-indentation",
    message: `"${key}" is not indented by ${usual.length} spaces, as rows are`,
    line,
    edits: board.lines.slice(line - 1, end).flatMap((text, offset) =>
      text.trim() && indentOf(text) >= indent
        ? { line: line + offset, replace: usual + lineText(board, line + offset).slice(indent) }
        : []
    ),
  }));
}

function valueRepair(board: Board, entry: YamlEntry): Repair | undefined {
  const { key, cell, line, end } = entry;
  if (!cell.length || cell.line !== line || opensBlock(cell)) return undefined;
  const repair = (...edits: LineEdit[]): Repair => ({
    rule: "invalid-value",
    message: `the value of "${key}" is not valid YAML`,
    line,
    edits,
  });
  const text = lineText(board, line);
  const written = cellText(board, cell);
  if (text[cell.column - 1] === ":") return repair(replaceCell(board, cell, written));
  if (cell.quote) return undefined;

  if (end > line) {
    // Only plain text over several lines is mended, by making it a block.
    if (/^["'[{&*!]/.test(written) || !/: /.test(entryText(board.lines, entry))) return undefined;
    const indent = " ".repeat(indentOf(board.lines[end - 1]));
    return repair({ ...replaceCell(board, cell, ">-"), add: [indent + written] });
  }
  if (COLLECTION.test(written) || !NEEDS_QUOTES.test(written)) return undefined;
  return repair(replaceCell(board, cell, formatYamlScalar(written, '"')));
}
