// The JSON that `sprint_status update` takes in --add-action and --set-action-status.

import { slugify } from "../../formats/words.ts";
import { ACTION_STATUSES, type ActionEntry, type NewAction } from "../../sprint/mod.ts";
import { TroupeError } from "../../system/errors.ts";
import { sha256 } from "../../system/hash.ts";
import type { Arguments } from "../arguments.ts";

type Fields = Record<string, unknown>;

const EXAMPLES = {
  "add-action": '[{"action": "Add a smoke test", "owner": "Ada"}]',
  "set-action-status": '[{"id": "ID", "status": "done"}, {"epic": 1, "action": "Its exact text", "status": "done"}]',
};

/** The items to add below the `listed` ones. */
export function newActions(args: Arguments, epic: number, listed: number): NewAction[] {
  return readList(args, "add-action").map(({ action, owner, ref, id }, index) => {
    if (!isText(action)) refuse("add-action", "each item needs the text of its action");
    const slug = slugify(action, 40) || sha256(action).slice(0, 8);
    return {
      action,
      epic: String(epic),
      owner: String(owner ?? ""),
      ref: String(ref || (args.value("ref") ?? "")),
      id: String(id || `epic-${epic}-retro-item-${listed + index + 1}-${slug}`),
    };
  });
}

/** The items that the selectors pick, each with its wanted status. */
export function selectActions(args: Arguments, entries: readonly ActionEntry[]): Map<ActionEntry, string> {
  const flag = "set-action-status";
  const selected = new Map<ActionEntry, string>();
  for (const selector of readList(args, flag)) {
    const { id, epic, action } = selector;
    const status = ACTION_STATUSES.find((known) => known === selector.status) ??
      refuse(flag, `each status must be one of ${ACTION_STATUSES.join(", ")}`);
    if (!isText(id) && !(Number.isInteger(epic) && isText(action))) {
      refuse(flag, "each item needs an id, or an epic's number and an action");
    }
    const found = entries.filter(({ item }) =>
      isText(id) ? item.id === id : item.epic === epic && item.action === action
    );
    if (found.length !== 1) refuse(flag, `${found.length} action items match ${JSON.stringify(selector)}`);
    if (selected.has(found[0])) refuse(flag, `the action item ${found[0].item.id} is named twice`);
    selected.set(found[0], status);
  }
  return selected;
}

function readList(args: Arguments, flag: keyof typeof EXAMPLES): Fields[] {
  let list: unknown;
  try {
    list = JSON.parse(args.value(flag) || "[]");
  } catch (error) {
    refuse(flag, (error as Error).message);
  }
  if (Array.isArray(list) && list.every((item) => item instanceof Object && !Array.isArray(item))) return list;
  refuse(flag, "it is not a list of objects");
}

function isText(value: unknown): value is string {
  return typeof value === "string" && value.trim() !== "";
}

function refuse(flag: keyof typeof EXAMPLES, reason: string): never {
  throw new TroupeError(`Cannot use --${flag}: ${reason}`, { hint: `For example: '${EXAMPLES[flag]}'` });
}
