import {
  type Cell,
  entryText,
  flowFields,
  indentOf,
  isBlank,
  readEntry,
  type YamlEntry,
} from "../../formats/yaml_entries.ts";
import { readYamlScalar } from "../../formats/yaml_scalar.ts";
import type { Board } from "./board.ts";
import { isFinished, readState } from "./states.ts";

export const ACTIONS_KEY = "action_items";
/** The fields in which teams write what is to be done. */
const TEXT_FIELDS = ["action", "description", "title", "item", "text", "task", "summary", "what", "name"];

/** Something that a retrospective decided to do. */
export interface ActionItem {
  /** Its id, or else its place in the list, from 1. */
  id: string;
  /** The epic whose retrospective raised it. */
  epic: number | string | null;
  action: string;
  /** Who does it; may be empty. */
  owner: string;
  /** `open`, `in-progress` or `done`, as written. */
  status: string;
  /** The document that it comes from; may be empty. */
  ref: string;
  /** Where it starts, from 1. */
  line: number;
}

/** An action item, and where its lines are. */
export interface ActionEntry {
  item: ActionItem;
  end: number;
  /** Its `key: value` lines. A plain string and a one-line map have none. */
  fields: YamlEntry[];
  statusCell?: Cell;
}

/** The items of the `action_items` list, read line by line so that one bad quote hides none of them. */
export function readActionItems({ lines, sections }: Board): ActionEntry[] {
  const section = sections.get(ACTIONS_KEY);
  if (!section) return [];
  const blocks: { line: number; end: number; fields: YamlEntry[] }[] = [];
  let dashIndent: number | undefined;
  for (let line = section.line + 1; line <= section.end; line++) {
    const text = lines[line - 1];
    if (isBlank(text)) continue;
    const indent = indentOf(text);
    dashIndent ??= indent;
    const dash = indent <= dashIndent ? /^\s*-(?:\s+|$)/.exec(text)?.[0] : undefined;
    if (dash) blocks.push({ line, end: line, fields: [] });
    const block = blocks.at(-1);
    if (!block) continue;
    block.end = line;
    const open = block.fields.at(-1);
    if (open && indent > open.indent) open.end = line;
    else {
      const field = readEntry(text, line, dash?.length);
      if (field) block.fields.push(field);
    }
  }

  return blocks.map(({ line, end, fields }, index) => {
    const column = /^\s*-\s*/.exec(lines[line - 1])?.[0].length ?? 0;
    const inline = { ...readYamlScalar(lines[line - 1].slice(column).trimEnd()), line, column };
    const flow = flowFields(inline);
    const value = (name: string): string => {
      const field = fields.find(({ key }) => key === name);
      return field ? entryText(lines, field) : flow.get(name)?.value ?? "";
    };
    const epic = value("epic");
    const item = {
      id: value("id") || String(index + 1),
      epic: /^\d{1,9}$/.test(epic) ? Number(epic) : epic || null,
      action: TEXT_FIELDS.map(value).find(Boolean) ?? (flow.size ? "" : inline.value),
      owner: value("owner"),
      status: value("status") || "open",
      ref: value("ref"),
      line,
    };
    return { item, end, fields, statusCell: fields.find(({ key }) => key === "status")?.cell ?? flow.get("status") };
  });
}

export function openActions(board: Board): ActionEntry[] {
  return readActionItems(board).filter(({ item }) => isOpen(item, board));
}

export function isOpen({ status }: ActionItem, board: Board): boolean {
  return !isFinished(readState("story", status, board.vocabulary));
}
