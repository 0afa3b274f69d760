// The sections in which commands keep the record of a build, and the edits that they make to them.

import { lineEnd, splitKeepingEnds, withLineEnds } from "../../formats/lines.ts";
import type { TextFile } from "../../fs/read.ts";
import { LIST_ITEM } from "../../markdown/prose.ts";
import { type Section, sectionsNamed } from "../../markdown/sections.ts";

export const NOTES = "Implementation Notes";
export const TRIAGE_LOG = "Review Triage Log";
export const REVIEW_ORDER = "Suggested Review Order";
export const RESULT = "Auto Run Result";

/** In the order in which they end a spec. */
const HEADINGS = [NOTES, TRIAGE_LOG, REVIEW_ORDER, RESULT];

export function recordSections(file: TextFile): Section[] {
  return [NOTES, TRIAGE_LOG, RESULT].flatMap((heading) => lastSection(file.text, heading) ?? []);
}

export function lastSection(text: string, heading: string): Section | undefined {
  return sectionsNamed({ path: "", text }, new RegExp(`^${heading}`, "i")).at(-1);
}

/** The text with more at the end of a section. One that is missing is added, above those that follow it. */
export function withAddition(text: string, heading: string, addition: string): string {
  const section = lastSection(text, heading);
  if (section) return insertAbove(text, section.end, addition);
  const later = HEADINGS.slice(HEADINGS.indexOf(heading) + 1).flatMap((name) => lastSection(text, name)?.line ?? []);
  return insertAbove(text, Math.min(...later), `## ${heading}\n\n${addition}`);
}

/** The text with a section that holds only `body`. */
export function withSection(text: string, heading: string, body: string): string {
  return withAddition(withoutSection(text, heading), heading, body);
}

export function withoutSection(text: string, heading: string): string {
  const section = lastSection(text, heading);
  if (!section) return text;
  const lines = splitKeepingEnds(text);
  const above = lines.slice(0, section.line - 1).join("");
  const below = lines.slice(section.end - 1).join("");
  return withoutSection(below ? above + below : above.trimEnd() + lineEnd(text), heading);
}

/** Puts a block above a line, with a blank line on each side, unless it continues a list. */
function insertAbove(text: string, line: number, block: string): string {
  const lines = splitKeepingEnds(text);
  const above = lines.slice(0, line - 1).join("").trimEnd();
  const below = lines.slice(line - 1).join("");
  const continuesList = LIST_ITEM.test(block) && LIST_ITEM.test(above.slice(above.lastIndexOf("\n") + 1));
  const inserted = `${continuesList ? "\n" : "\n\n"}${block.trim()}${below ? "\n\n" : "\n"}`;
  return above + withLineEnds(inserted, lineEnd(text)) + below;
}
