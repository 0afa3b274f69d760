// Picks the rows out of a file that is no valid board: a broken one, a nested one, or a Markdown table.

import { slugify } from "../../formats/words.ts";
import { indentOf, opensBlock, readEntry, type YamlEntry } from "../../formats/yaml_entries.ts";
import { ACTIONS_KEY } from "../board/action_items.ts";
import { type Board, ROWS_KEY } from "../board/board.ts";
import { readEpicKey, readStoryNumber } from "../board/keys.ts";
import { readState, type State, type Vocabulary } from "../board/states.ts";

/** A row, as far as the file tells. */
export interface Salvaged {
  /** A whole key, or only a number such as `1.2`. */
  name: string;
  title: string;
  status: string;
  /** The comment at the end of its line, with the `#`. */
  comment: string;
  line: number;
}

/** A map or a list item, with the values directly in it. */
interface Block {
  /** The key above it; empty for a list item. */
  key: string;
  indent: number;
  parent?: Block;
  fields: Map<string, YamlEntry>;
}

const NAME_FIELDS = ["key", "story_key", "id", "story_id", "epic_id", "number", "story", "epic"];

/** Every row that can be read, in the file's order. A key may come more than once. */
export function salvageRows(lines: readonly string[], vocabulary?: Vocabulary): Salvaged[] {
  const rows: Salvaged[] = [];
  const blocks: Block[] = [];
  let open: Block | undefined;
  let textIndent = Infinity;
  for (const [index, text] of lines.entries()) {
    const indent = indentOf(text);
    if (indent > textIndent || !text.trim()) continue;
    textIndent = Infinity;
    if (text.trimStart().startsWith("|")) rows.push(...tableRow(text, index + 1, vocabulary));
    const dash = /^\s*- +/.exec(text)?.[0];
    const entry = readEntry(text, index + 1, dash?.length);
    if (!entry) continue;

    // A list may stand at the indentation of its key.
    while (open && (open.indent > indent || (open.indent === indent && !(dash && open.key)))) open = open.parent;
    if (dash) blocks.push(open = { key: "", indent, parent: open, fields: new Map() });
    if (opensBlock(entry.cell)) textIndent = dash?.length ?? indent;
    else if (!entry.cell.length) {
      blocks.push(open = { key: entry.key, indent: dash?.length ?? indent, parent: open, fields: new Map() });
    } else if (isRow(entry, open, vocabulary)) rows.push(flatRow(entry, text));
    else open?.fields.set(entry.key, entry);
  }
  return [...rows, ...blocks.flatMap(blockRow)].sort((a, b) => a.line - b.line);
}

/** The states of the stories on a board of another schema, by number. Any other board has its rows for that. */
export function salvagedStates({ faults, lines, vocabulary }: Board): Map<string, State> {
  const states = new Map<string, State>();
  if (!faults.some(({ rule }) => rule === "other-schema")) return states;
  for (const { name, status } of salvageRows(lines, vocabulary)) {
    const state = readState("story", status, vocabulary);
    if (state && !readEpicKey(name)) states.set(readStoryNumber(name)?.number ?? name, state);
  }
  return states;
}

function isRowName(name: string): boolean {
  return /^epic[-_ ]?\d/i.test(name) || /^story[-_]\d+$/i.test(name) ||
    (!/^\d{4}-/.test(name) && readStoryNumber(name) !== undefined);
}

/** Below `development_status`, any line is a row. Elsewhere it needs a row's name, and a state or a story's key. */
function isRow({ key, cell }: YamlEntry, block: Block | undefined, vocabulary?: Vocabulary): boolean {
  if (block?.key === ROWS_KEY) return true;
  const hasState = readState(readEpicKey(key)?.kind ?? "story", cell.value, vocabulary) !== undefined;
  if (!isRowName(key)) return hasState && !block && /^[a-z\d]+-./i.test(key);
  return hasState || (/^\d+-\d+[a-z]?-/.test(key) && /^[\w-]+$/.test(cell.value));
}

function flatRow({ key, cell, line }: YamlEntry, text: string): Salvaged {
  const comment = /#.*/.exec(text.slice(cell.column + cell.length))?.[0].trimEnd() ?? "";
  const status = /^\{.*\bstatus: *["']?([^,}"']+)/.exec(cell.value)?.[1].trim() ?? cell.value;
  return { name: key, title: "", status, comment, line };
}

/** The row of a block that has a `status`, and is named by its key or by a field such as `id`. */
function blockRow({ key, parent, fields }: Block): Salvaged[] {
  const status = fields.get("status") ?? fields.get("state");
  if (!status || parent?.key === ACTIONS_KEY) return [];
  const value = (name: string): string => fields.get(name)?.cell.value ?? "";
  const names = [key, ...NAME_FIELDS.map(value)].filter(Boolean);
  let name = names.find(isRowName);
  if (parent?.key === "epics" && !names.some(readEpicKey) && names.length) name = `epic-${slugify(names[0])}`;
  else if (parent && [ROWS_KEY, "stories", "epics"].includes(parent.key)) name ??= names[0];
  if (!name) return [];
  return [{ name, title: value("title") || value("name"), status: status.cell.value, comment: "", line: status.line }];
}

function tableRow(text: string, line: number, vocabulary?: Vocabulary): Salvaged[] {
  const cells = text.split("|").map((cell) => cell.replace(/[*`]|\p{Extended_Pictographic}\uFE0F?/gu, "").trim());
  const at = cells.findIndex(isRowName);
  if (at < 0) return [];
  const rest = cells.slice(at + 1);
  const status = rest.find((cell) => readState(readEpicKey(cells[at])?.kind ?? "story", cell, vocabulary));
  return status ? [{ name: cells[at], title: rest[0] === status ? "" : rest[0], status, comment: "", line }] : [];
}
