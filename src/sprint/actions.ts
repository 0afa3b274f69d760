import { didYouMean, slugify } from "../formats/words.ts";
import { indentOf } from "../formats/yaml_entries.ts";
import { formatYamlScalar } from "../formats/yaml_scalar.ts";
import { TroupeError, UsageError } from "../system/errors.ts";
import { type ActionEntry, type ActionItem, ACTIONS_KEY, openActions, readActionItems } from "./board/action_items.ts";
import { type Board, rowsSection } from "./board/board.ts";
import { type LineEdit, openSection, replaceCell } from "./board/edit.ts";
import { epicId } from "./board/keys.ts";
import { requireEpic } from "./board/rows.ts";
import { statusWord } from "./board/states.ts";
import { editBoard, openSprint, readBoard, type SprintOptions, type WriteOptions } from "./sprint.ts";

export const ACTION_STATUSES = ["open", "in-progress", "done"] as const;

/** An action item to add. Its id defaults to `epic-N-retro-item-<place in the list>-<slug>`. */
export type NewAction = { action: string; epic: string } & Partial<Pick<ActionItem, "owner" | "ref" | "id">>;

interface ActionResult {
  item: Omit<ActionItem, "line">;
  changed: boolean;
}

/** The open action items, or `all`. */
export function listActions(options: SprintOptions & { all?: boolean } = {}): ActionItem[] {
  const board = readBoard(openSprint(options));
  return (options.all ? readActionItems(board) : openActions(board)).map(({ item }) => item);
}

/** Adds an action item, unless its epic already has one with these words. */
export function addAction(options: NewAction & SprintOptions & WriteOptions): ActionResult {
  return editBoard(openSprint(options), options, (draft) => {
    const { epic = options.epic } = requireEpic(draft.board, options.epic);
    const existing = readActionItems(draft.board)
      .find(({ item }) => epicId(String(item.epic)) === epic && item.action === options.action.trim());
    if (existing) return { item: existing.item, changed: false };
    const { edits, items: [item] } = appendActions(draft.board, [{ ...options, epic }]);
    draft.update(edits, options.date);
    return { item, changed: true };
  });
}

/** Sets the status of the action item that has this id, or this place in the list. */
export function setAction(options: { id: string; status: string } & SprintOptions & WriteOptions): ActionResult {
  const status = ACTION_STATUSES.find((known) => known === statusWord(options.status));
  if (!status) {
    const hint = `Choose from: ${ACTION_STATUSES.join(", ")}.`;
    throw new UsageError(`Cannot use "${options.status}" for an action item`, { hint });
  }
  return editBoard(openSprint(options), options, (draft) => {
    const entry = requireAction(draft.board, options.id);
    const changed = statusWord(entry.item.status) !== status;
    if (changed) draft.update([actionStatusEdit(draft.board, entry, status)], options.date);
    return { item: { ...entry.item, status }, changed };
  });
}

/** How far along an action item's status is, from 0; -1 for an unknown one. */
export function actionRank(status: string): number {
  return ACTION_STATUSES.findIndex((known) => known === statusWord(status));
}

/** The edits that add items to the end of the list, and start the list if there is none. */
export function appendActions(
  board: Board,
  actions: readonly NewAction[],
): { edits: LineEdit[]; items: ActionResult["item"][] } {
  const entries = readActionItems(board);
  const section = board.sections.get(ACTIONS_KEY);
  if (section && !entries.length && (section.end > section.line || !/^(?:|\[\s*\]|null|~)$/.test(section.cell.value))) {
    throw new TroupeError(`Cannot add to ${ACTIONS_KEY}: it is not a list with one item below the other`, {
      file: board.file,
      line: section.line,
      hint: "Start each item on a line of its own, with `- action:`.",
    });
  }
  const items = actions.map((action, index) => itemOf(action, entries.length + index + 1));
  const indent = " ".repeat(entries.length ? indentOf(board.lines[entries[0].item.line - 1]) : 2);
  const quoted = (text: string): string => formatYamlScalar(text, '"');
  const add = items.flatMap(({ id, epic, action, owner, ref }) => [
    `${indent}- id: ${quoted(id)}`,
    `${indent}  epic: ${typeof epic === "string" ? quoted(epic) : epic}`,
    `${indent}  action: ${quoted(action)}`,
    `${indent}  owner: ${quoted(owner)}`,
    `${indent}  status: open`,
    `${indent}  ref: ${quoted(ref)}`,
  ]);
  if (section) return { edits: [...openSection(board, section), { line: section.end, add }], items };
  let line = rowsSection(board).end;
  while (/^\s+#/.test(board.lines[line] ?? "")) line++;
  return { edits: [{ line, add: ["", `${ACTIONS_KEY}:`, ...add] }], items };
}

export function actionStatusEdit(board: Board, entry: ActionEntry, status: string): LineEdit {
  const { item, end, fields, statusCell } = entry;
  if (statusCell) return replaceCell(board, statusCell, formatYamlScalar(status, statusCell.quote));
  if (fields.length) return { line: end, add: [`${" ".repeat(fields[0].indent)}status: ${status}`] };
  throw new TroupeError("Cannot set the action item: it has no place for a status", {
    file: board.file,
    line: item.line,
    hint: "Write it as `- action: …`, with `status: open` on the next line.",
  });
}

function itemOf({ action, epic, owner = "", ref = "", id }: NewAction, position: number): ActionResult["item"] {
  if (!action.trim()) throw new UsageError("Cannot add an empty action item", { hint: "Say what is to be done." });
  return {
    id: id ?? `epic-${epic}-retro-item-${position}-${slugify(action, 40) || "action"}`,
    epic: /^\d{1,9}$/.test(epic) ? Number(epic) : epic,
    action: action.trim(),
    owner,
    status: "open",
    ref,
  };
}

function requireAction(board: Board, id: string): ActionEntry {
  const entries = readActionItems(board);
  const named = entries.filter(({ item }) => item.id === id);
  const found = named.length ? named : entries.filter((_, index) => String(index + 1) === id);
  if (found.length === 1) return found[0];
  if (found.length) {
    const places = found.map((entry) => entries.indexOf(entry) + 1).join(" or ");
    throw new TroupeError(`Cannot tell which action item "${id}" is: ${found.length} have that id`, {
      file: board.file,
      line: found[1].item.line,
      hint: `Give its place in the list: ${places}.`,
    });
  }
  throw new TroupeError(`Cannot find the action item "${id}"`, {
    file: board.file,
    hint: didYouMean(id, entries.map(({ item }) => item.id)) ?? "`troupe sprint action list --all` shows the ids.",
  });
}
