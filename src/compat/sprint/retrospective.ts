import {
  actionRank,
  actionStatusEdit,
  appendActions,
  type BoardDraft,
  boardField,
  editBoard,
  groupByEpic,
  isFinished,
  isOpen,
  type LineEdit,
  moveRow,
  openSprint,
  readActionItems,
  readBoard,
  readDate,
  redate,
} from "../../sprint/mod.ts";
import { now } from "../../system/clock.ts";
import { TroupeError } from "../../system/errors.ts";
import type { Arguments } from "../arguments.ts";
import type { Reply } from "../script.ts";
import { newActions, selectActions } from "./action_flags.ts";

const VERDICTS = ["accepted", "accepted-with-open-items", "rejected"];
const SAMPLE_DATE = "01-31-2026 09:30";

/** `sprint_status detect-epic`: the named epic, or else the highest that has a story done. */
export function detectEpic(args: Arguments): Reply {
  const named = epicOf(args);
  const { rows } = readBoard(openSprint({ statusFile: args.value("file") }));
  const done = rows.filter(({ number, epic, state }) => number && /^\d+$/.test(epic ?? "") && state === "done");
  const epic = named ?? (done.length ? done.reduce((highest, row) => Math.max(highest, Number(row.epic)), 0) : null);
  const group = epic === null ? undefined : groupByEpic(rows).get(String(epic));
  const stories = group?.stories.filter(({ number }) => number) ?? [];
  return {
    json: {
      epic,
      story_count: stories.length,
      done_stories: done.map(({ key }) => key),
      pending_stories: stories.filter(({ state }) => !isFinished(state)).map(({ key }) => key),
      retro_key: epic === null ? null : group?.retrospective?.key ?? `epic-${epic}-retrospective`,
      retro_status: group?.retrospective?.status ?? null,
    },
  };
}

/** `sprint_status update`: all of its changes in one write, or none. */
export function update(args: Arguments): Reply {
  const [epic, date, verdict] = [epicOf(args)!, dateOf(args), args.value("verdict") ?? null];
  if (verdict !== null && !VERDICTS.includes(verdict)) {
    throw new TroupeError(`Cannot use "${verdict}" for --verdict`, { hint: `Choose from: ${VERDICTS.join(", ")}.` });
  }
  return editBoard(openSprint({ statusFile: args.value("file") }), {}, (draft) => {
    const { updated, warnings } = setActionStatuses(draft, args);
    const additions = newActions(args, epic, readActionItems(draft.board).length);
    if (additions.length) draft.apply(appendActions(draft.board, additions).edits);

    const asked = args.has("set-retro-done");
    const retro = asked ? groupByEpic(draft.board.rows).get(String(epic))?.retrospective : undefined;
    if (retro) draft.apply(moveRow(draft.board, { story: retro.key, state: "done" }).edits);
    draft.setLastUpdated(date);
    return {
      json: {
        ok: true,
        retro_key_found: asked ? !!retro : null,
        retro_status_before: retro?.status ?? null,
        retro_status_after: draft.board.rows.find(({ key }) => key === retro?.key)?.status ?? null,
        action_items_added: additions.length,
        action_items_updated: updated,
        last_updated: boardField(draft.board, "last_updated") ?? null,
        verdict,
        ...(warnings.length > 0 && { warnings }),
      },
    };
  });
}

/** An item that would move back stays, with a warning. */
function setActionStatuses(draft: BoardDraft, args: Arguments): { updated: number; warnings: string[] } {
  const { board } = draft;
  const edits: LineEdit[] = [];
  const warnings: string[] = [];
  for (const [entry, status] of selectActions(args, readActionItems(board))) {
    const { item } = entry;
    if (actionRank(status) < actionRank(isOpen(item, board) ? item.status : "done")) {
      const how = "`troupe sprint action set ID STATUS` moves an item back.";
      warnings.push(`Kept ${item.id} at ${item.status}: no state is lowered. ${how}`);
    } else edits.push(actionStatusEdit(board, entry, status));
  }
  draft.apply(edits);
  return { updated: edits.length, warnings };
}

function epicOf(args: Arguments): number | undefined {
  const epic = args.integer("epic");
  if (epic === undefined || epic > 0) return epic;
  throw new TroupeError(`Cannot use ${epic} for --epic`, { hint: "Give a whole number of 1 or more." });
}

/** `--date` with its zeros filled in, or else the time now. */
function dateOf(args: Arguments): string {
  const given = args.value("date");
  if (given === undefined) return redate(SAMPLE_DATE, now())!;
  const padded = given.replace(/(?<!\d)\d(?!\d)/g, "0$&");
  const isReal = /^(?:0\d|1[0-2])-\d\d-\d{4} (?:[01]\d|2[0-3]):[0-5]\d$/.test(padded) &&
    readDate(padded)?.getDate() === Number(padded.slice(3, 5));
  if (isReal) return padded;
  throw new TroupeError(`Cannot use "${given}" for --date`, { hint: `Write it as MM-DD-YYYY HH:MM: ${SAMPLE_DATE}.` });
}
