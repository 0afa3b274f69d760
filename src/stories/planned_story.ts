// Reads a story's own section of the epics, to start its story file from.

import { splitLines } from "../formats/lines.ts";
import { readText } from "../fs/read.ts";
import { proseLines } from "../markdown/headings.ts";
import { sectionsOf } from "../markdown/sections.ts";
import type { StoryEntry } from "../sprint/mod.ts";

const CRITERIA_LABEL = /^[#*_\s]*(?:acceptance )?criteria[*_:\s]*$/i;
const ITEM = /^(?:[-*+]|\d+[.)])\s+(?:\[[ xX]\]\s+)?/;
const GIVEN = /^[*_]*given(?![a-z])/i;
const LATER_CLAUSE = /^[*_]*(?:when|then|and|but)(?![a-z])/i;
const CRITERION_TITLE = /^[#*_\s]*(?:AC[ #-]*\d|scenario\b)/i;
/** A heading, a rule, or a label such as `**Covers:**`. */
const OTHER_PART = /^(?:#{1,6}\s|-{3,}\s*$|\*\*[^*]+(?::\*\*|\*\*:|\*\*\s*$))/;

export function plannedText({ heading }: StoryEntry): string | undefined {
  if (!heading) return undefined;
  const sections = sectionsOf(readText(heading.file));
  return sections.find(({ line }) => line === heading.line)?.text.trim();
}

/** Its opening words and its criteria, numbered. Each is empty when the section has none that can be recognised. */
export function plannedParts(text: string): { statement: string; criteria: string } {
  const prose = new Set(proseLines(text).map(({ line }) => line));
  const lines = splitLines(text).map((source, index) => ({ source, isProse: prose.has(index + 1) })).slice(1);
  const find = (test: (source: string) => boolean): number =>
    lines.findIndex(({ source, isProse }) => isProse && test(source));
  const label = find((source) => CRITERIA_LABEL.test(source));
  const start = label >= 0 ? label : find((source) => GIVEN.test(source.replace(ITEM, "")));
  const opening = lines.slice(0, start < 0 ? undefined : start).map(({ source }) => source).join("\n")
    .split(/\n\s*\n/).map((paragraph) => paragraph.trim()).filter(Boolean);
  const asRole = opening.find((paragraph) => /^[*_>\s]*as(?![a-z])/i.test(paragraph));
  return {
    statement: asRole ?? opening.find((paragraph) => !OTHER_PART.test(paragraph)) ?? "",
    criteria: start < 0 ? "" : numbered(lines.slice(label >= 0 ? start + 1 : start)),
  };
}

function numbered(lines: readonly { source: string; isProse: boolean }[]): string {
  const criteria: string[][] = [];
  let isTitled = false;
  for (const { source, isProse } of lines) {
    if (isProse && !source.trim()) continue;
    const words = source.replace(ITEM, "");
    const isTitle = isProse && CRITERION_TITLE.test(source);
    const [isGiven, isLater] = [GIVEN.test(words), LATER_CLAUSE.test(words)];
    if (isProse && !isTitle && !isGiven && !isLater && OTHER_PART.test(source)) break;
    const open = criteria.at(-1);
    // `- When …` continues a Given that has no Then yet, and otherwise starts a criterion.
    const awaitsThen = /^[*_]*given(?!.*then)/is.test(open?.join(" ") ?? "");
    const continues = isLater && (awaitsThen || !/^[*_]*when/i.test(words));
    const opens = isProse && !isTitled && (isGiven || (ITEM.test(source) && !continues));
    if (!open || isTitle || opens) criteria.push([words.replace(/^#+\s+/, "")]);
    else open.push(isProse ? source.replace(/^ {1,3}/, "") : source);
    isTitled ||= isTitle;
  }
  return criteria.map((criterion, index) => {
    const number = `${index + 1}. `;
    return number + criterion.join(`\n${" ".repeat(number.length)}`);
  }).join("\n");
}
