// What a move can write into a spec on its way, so that an agent needs no separate edit.

import { splitKeepingEnds } from "../../formats/lines.ts";
import { oneLine, plural } from "../../formats/words.ts";
import { LIST_ITEM } from "../../markdown/prose.ts";
import type { WorkFile } from "../../sprint/mod.ts";
import { UsageError } from "../../system/errors.ts";
import { type Task, tasksOf } from "../checks.ts";
import { lastSection, NOTES, REVIEW_ORDER, withAddition, withSection } from "./sections.ts";

export interface BuildProgress {
  /** The boxes to tick: a number from 1, `tasks` or `findings`. */
  tick: readonly string[];
  notes: readonly string[];
  /** The review order, which replaces any older one. */
  order?: string;
}

export function withProgress(spec: WorkFile, { tick, notes, order }: BuildProgress): string {
  const lines = splitKeepingEnds(spec.text);
  for (const { line, done } of tick.flatMap((name) => boxesNamed(tasksOf(spec), name))) {
    if (!done) lines[line - 1] = lines[line - 1].replace(/\[[^\]]*\]/, "[x]");
  }
  let text = lines.join("");
  for (const note of notes.map((note) => oneLine(note).replace(LIST_ITEM, "")).filter(Boolean)) {
    const written = splitKeepingEnds(lastSection(text, NOTES)?.text ?? "").map((line) => line.trim());
    if (!written.includes(`- ${note}`)) text = withAddition(text, NOTES, `- ${note}`);
  }
  return order === undefined ? text : withSection(text, REVIEW_ORDER, withoutHeadings(order));
}

function boxesNamed(boxes: readonly Task[], name: string): Task[] {
  if (name === "tasks") return boxes.filter(({ isFinding }) => !isFinding);
  // A decision is the user's, so it is ticked only by its number.
  if (name === "findings") return boxes.filter(({ isFinding, text }) => isFinding && !text.includes("[Decision]"));
  const box = /^\d+$/.test(name) ? boxes[Number(name) - 1] : undefined;
  if (box) return [box];
  throw new UsageError(`Cannot tick "${name}": the spec has ${plural(boxes.length, "box", "boxes")}`, {
    hint: "Give `tasks`, `findings`, or numbers counted from the spec's first box.",
  });
}

/** A heading would end the section, so the section's own is dropped and the others become labels. */
function withoutHeadings(order: string): string {
  return order.replace(new RegExp(`^#+ ${REVIEW_ORDER}.*`, "im"), "").replace(/^#{1,2} +(.*\S)/gm, "**$1**").trim();
}
