// Finds the numbers in a phrase that may stand for stories or epics, without judging what the phrase says of them.

import { EPIC_WORD, STORY_WORD } from "../epics/headings.ts";

/** A story, an epic, or a range of either. */
export interface WorkId {
  kind: "story" | "epic";
  /** As written: `1.2`, `1-2-lamp`, `OPS.1`, `7`. A story may have a lone `3`, its number within the epic. */
  id: string;
  /** The end of a range. */
  to?: string;
  /** It may be something else, as `FR-1.2` is, so it counts only if the project has it. */
  tentative?: boolean;
}

export interface Mention {
  reference: WorkId;
  /** Whether a word such as "Story" or "Epic" says what it is. */
  labelled: boolean;
  start: number;
  end: number;
}

const STORIES = `stories|hist[oó]rias|histoires|storie|storys|истори[ийю]|${STORY_WORD}`;
const EPICS = `(?:${EPIC_WORD})(?:s|i|и|а|ов)?`;
const NUMBER = String.raw`\d+[a-z]?`;
const DOTTED = String.raw`${NUMBER}(?:\.${NUMBER})+`;
/** Anything with a digit that is spelled like a number or a key. */
const ID = String.raw`(?:[a-z]+[-._]){0,2}[a-z]*\d[a-z\d]*(?:[-._][a-z\d]+|\.\*)*`;
const RANGE_WORD = String.raw` ?(?:–|—|\.\.\.?|~|〜|至|到) ?| (?:-|to|through|thru|à|a|al|bis|até) `;
const MENTION = new RegExp(
  String.raw`(?<![a-z\d._@/^~<>=-])(?:(?:(?<epic>${EPICS})|(?<story>${STORIES}))[ -]?#?|#)?(?<id>${ID})` +
    String.raw`(?:(?:${RANGE_WORD})(?:(?:${EPICS}|${STORIES}) )?(?<to>e?-?${NUMBER}(?:[.-]${NUMBER})*)(?![a-z\d]))?`,
  "gi",
);
const DOTTED_RANGE = new RegExp(`^(${DOTTED})-(${DOTTED})$`, "i");
/** `3.1-5`. In `2.5-1`, which runs backwards, the dash is part of a story's number. */
const SHORT_RANGE = /^(\d+)\.(\d+)-(\d+)$/;
const WHOLE_EPIC = /^(\d+[a-z]?)[.-](?:x+|\*)$/i;
const SHORT_EPIC = /^ep?-?(\d+[a-z]?)$/i;
/** An epic with a name for its number. */
const NAMED_EPIC = /\bEpic ([A-Z][A-Za-z]*)\b(?![-.]?\d)/g;

/** The mentions in a phrase. A number without a word before it is taken for the kind `assumed`. */
export function mentionsIn(phrase: string, assumed: WorkId["kind"] = "story"): Mention[] {
  const numbered = [...phrase.matchAll(MENTION)].map(({ 0: whole, index: start, groups = {} }): Mention => {
    const { epic, story, id, to } = groups;
    const end = start + whole.length;
    const short = story ? undefined : SHORT_EPIC.exec(id)?.[1];
    if (short) return { reference: { kind: "epic", id: short, to, tentative: !epic }, labelled: true, start, end };
    const isEpic = epic || (!story && assumed === "epic" && /^\d+[a-z]?(?:-\d+)?$/i.test(id));
    const reference = isEpic ? epicReference(id, to) : storyReference(id, to);
    const labelled = !!(epic || story);
    if (!labelled && !/^\d/.test(reference.id)) reference.tentative = true;
    return { reference, labelled, start, end };
  });
  const named = [...phrase.matchAll(NAMED_EPIC)].map(({ 0: whole, 1: id, index: start }): Mention => (
    { reference: { kind: "epic", id, tentative: true }, labelled: true, start, end: start + whole.length }
  ));
  return [...numbered, ...named].sort((a, b) => a.start - b.start);
}

function epicReference(id: string, to?: string): WorkId {
  const [, first, last] = /^(\d+)-(\d+)$/.exec(id) ?? [];
  if (first && Number(first) < Number(last)) return { kind: "epic", id: first, to: last };
  return { kind: "epic", id: WHOLE_EPIC.exec(id)?.[1] ?? id, to };
}

function storyReference(id: string, to?: string): WorkId {
  const epic = WHOLE_EPIC.exec(id)?.[1];
  if (epic) return { kind: "epic", id: epic };
  const dotted = DOTTED_RANGE.exec(id);
  if (dotted) return { kind: "story", id: dotted[1], to: dotted[2] };
  const short = SHORT_RANGE.exec(id);
  if (short && Number(short[2]) < Number(short[3])) {
    return { kind: "story", id: `${short[1]}.${short[2]}`, to: `${short[1]}.${short[3]}` };
  }
  // In `Story 1.2 - 3 columns`, the second number is part of a title.
  const isRange = to !== undefined && /[.-]/.test(to) === /[.-]/.test(id);
  return { kind: "story", id: id.replace(/^s(?=\d+\.\d)/i, ""), to: isRange ? to : undefined };
}
