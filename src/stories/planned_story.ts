// Reads a story's own section of the epics, to start its story file from.

import { splitLines } from "../formats/lines.ts";
import { readText } from "../fs/read.ts";
import { headings, proseLines } from "../markdown/headings.ts";
import { sectionsOf } from "../markdown/sections.ts";
import { labelledValues, type StoryEntry, type StoryIndex } from "../sprint/mod.ts";

interface SourceLine {
  source: string;
  /** False in a code fence or a comment. */
  isProse: boolean;
}

const CRITERIA_WORDS =
  "(?:acceptance )?criteria|acceptance|ACs?|crit[eèé]r(?:es|ios) d[^:*]{5,20}|akzeptanzkriterien|" +
  "критерии при[её]мки|验收标准|验收条件|驗收標準|受け入れ(?:基準|条件)|(?:인수|수용) (?:기준|조건)";
/** Captures a criterion that stands on the label's own line. */
const CRITERIA_LABEL = new RegExp(
  String.raw`^[#*_\s]*(?:${CRITERIA_WORDS})(?: \([^()]*\))?[*_\s]*(?:$|[:：](?:[*_]+(?!\S))?\s*(.*))`,
  "i",
);
const ITEM = /^(?:[-*+]|\d+[.)])\s+(?:\[[ xX]\]\s+)?/;
const GIVEN = /^[*_]*given(?![a-z])/i;
const LATER_CLAUSE = /^[*_]*(?:when|then|and|but)(?![a-z])/i;
const CRITERION_TITLE = /^[#*_\s]*(?:AC[ #-]*\d|scenario\b)/i;
/** A heading, a rule, or a label such as `**Covers:**`. */
const LABEL = /^(?:#{1,6}\s|-{3,}\s*$|\*\*[^*]+(?:[:：]\*\*|\*\*[:：]|\*\*\s*$))/;
/** A label with nothing after it, which heads the lines below. */
const LONE_LABEL = /^(?:#{1,6}\s|\*\*[^*]+\*\*[:：]?\s*$)/;
/** Labels of what is known to be no criterion. Any other label, such as `**Error cases:**`, groups criteria. */
const OTHER_PART = new RegExp(
  String
    .raw`^-{3}|^[#*\s]*[^*:：]{0,30}?(?:\b(?:not[ea]s?|tasks?|subtasks|prerequisites?|d[eé]pend\w+|covers|covered|` +
    String.raw`coverage|N?FRs?|estimated?|effort|points|priority|complexity|size|status|references?|sources?|files|` +
    String
      .raw`technical|techniques?|fichiers|summary|implementation|out of scope|definition of done)\b|技术|前置|依赖|备注|任务)`,
  "i",
);

/** Labels that lead back to the criteria after such a part. */
const MORE_CRITERIA = /criteri|critère|\bcases?\b|sc[eé]nario|error|failure|validation|accessib|security|performance/i;

/** For a story that no heading matches, the heading that has its number and another title. */
export function headingOfNumber(index: StoryIndex, story: StoryEntry): StoryEntry["heading"] {
  return story.heading ? undefined : index.epics.stories.find(({ number }) => number === story.number);
}

/** The section of the epics that starts at this heading. */
export function plannedText(heading: StoryEntry["heading"]): string | undefined {
  if (!heading) return undefined;
  const sections = sectionsOf(readText(heading.file));
  return sections.find(({ line }) => line === heading.line)?.text.trim();
}

/** Its opening words and its criteria, numbered. Each is empty when the section has none that can be recognised. */
export function plannedParts(text: string): { statement: string; criteria: string } {
  const prose = new Set(proseLines(text).map(({ line }) => line));
  const lines = splitLines(text).map((source, index) => ({ source, isProse: prose.has(index + 1) }))
    .slice((headings(text)[0]?.bodyLine ?? 2) - 1);
  const label = lines.findIndex(({ source, isProse }) => isProse && CRITERIA_LABEL.test(source));
  const start = label >= 0 ? label : lines.findIndex(isGiven);
  if (label >= 0) lines[label].source = CRITERIA_LABEL.exec(lines[label].source)?.[1] ?? "";
  const opening = lines.slice(0, start < 0 ? undefined : start).map(({ source }) => source).join("\n")
    .split(/\n\s*\n/).map((paragraph) => paragraph.trim()).filter(Boolean);
  const asRole = opening.find((paragraph) => /^[*_>\s]*as(?![a-z])/i.test(paragraph));
  return {
    statement: asRole ?? opening.find((paragraph) => !LABEL.test(paragraph) && !labelledValues(paragraph).length) ?? "",
    criteria: start < 0 ? "" : numbered(splitCriteria(withoutOtherParts(lines.slice(start)))),
  };
}

/** Leaves out notes, tasks and the like. A Given below one of them is a criterion all the same. */
function withoutOtherParts(lines: readonly SourceLine[]): SourceLine[] {
  let [isOther, followsRule] = [false, false];
  return lines.filter((line) => {
    // A note may also stand between the clauses of one criterion.
    const isClause = line.isProse && /^[*_]+(?:when|then|and)[*_]/i.test(line.source);
    if (isGiven(line) || isTitle(line) || isClause) isOther = false;
    else if (isLabel(line)) {
      const { source } = line;
      // A rule only sets parts apart, so any label may follow it.
      const staysOther = isOther && !followsRule && !MORE_CRITERIA.test(source);
      isOther = staysOther || (OTHER_PART.test(source) && !/criteri/i.test(source));
      followsRule = source.startsWith("---");
    }
    return !isOther && (!line.isProse || line.source.trim() !== "");
  });
}

/** The lines of each criterion. A label that heads a group stays with the first of the group. */
function splitCriteria(lines: readonly SourceLine[]): string[][] {
  const criteria: string[][] = [];
  let [isTitled, awaitsThen, followsLabel] = [false, false, false];
  for (const line of lines) {
    const { source, isProse } = line;
    const words = source.replace(ITEM, "");
    // `- When …` continues a Given that has no Then yet, and otherwise starts a criterion.
    const continues = LATER_CLAUSE.test(words) && (awaitsThen || !/^[*_]*when/i.test(words));
    const opens = isGiven(line) || isLabel(line) || (isProse && ITEM.test(source) && !continues);
    const open = criteria.at(-1);
    if (!open || isTitle(line) || (opens && !isTitled && !followsLabel)) criteria.push([words.replace(/^#+\s+/, "")]);
    else if (followsLabel && !isTitled) open.push(words.replace(/^#+\s+/, ""));
    else open.push(isProse ? source.replace(/^ {1,3}|^#+\s+/, "") : source);
    awaitsThen = (awaitsThen || isGiven(line)) && !/then/i.test(words);
    followsLabel = isLabel(line) && LONE_LABEL.test(source);
    isTitled ||= isTitle(line);
  }
  return criteria;
}

function numbered(criteria: readonly string[][]): string {
  return criteria.map((lines, index) => {
    const number = `${index + 1}. `;
    return number + lines.join(`\n${" ".repeat(number.length)}`);
  }).join("\n");
}

function isGiven({ source, isProse }: SourceLine): boolean {
  return isProse && GIVEN.test(source.replace(ITEM, ""));
}

function isTitle({ source, isProse }: SourceLine): boolean {
  return isProse && CRITERION_TITLE.test(source);
}

function isLabel({ source, isProse }: SourceLine): boolean {
  return isProse && LABEL.test(source) && !GIVEN.test(source) && !LATER_CLAUSE.test(source);
}
