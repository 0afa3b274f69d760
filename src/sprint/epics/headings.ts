// What one Markdown heading says, without regard to the headings around it.

import { isFinished, readState, type State } from "../board/states.ts";

export interface EpicHeading {
  kind: "epic";
  /** As written: `1`, `E-01`, `Cleanup`, `Extra-1`. */
  id: string;
  title: string;
  /** It may be prose, as `Epic 9 Dependency Graph` is: only a story of its own makes it an epic. */
  doubtful: boolean;
  /** What a note after the title says, as in `Lamps ✅ DONE`. */
  state?: State;
}

export interface StoryHeading {
  kind: "story";
  /** As written: `1.1`, `6-1`, `OPS.1`, `E1-S2`, or a lone `3`. */
  id: string;
  title: string;
  /** The `Spike` of `Story 2.0a (Spike): Lamp`. */
  qualifier: string;
  /** Whether the word "Story", or `E1-S2`, says that it is one. */
  labelled: boolean;
  /** Whether a colon or dash, or nothing at all, follows the number. Prose has a space there. */
  separated: boolean;
  /** Whether it is crossed out, or marked as removed. */
  struck: boolean;
  /** What a note after the title says, as in `Lamp (cancelled)`. */
  state?: State;
  /** Whether a word that may mean "Story" in another language comes before the number. */
  foreign?: boolean;
}

/** A heading that starts like a story's, and has no number that can be read. */
interface UnreadableHeading {
  kind: "unreadable";
}

/** The words for "Story" and "Epic", as alternatives of a pattern. */
export const STORY_WORD =
  "(?:user[ -])?story|hist[oó]ria(?: de usu[aá]rio)?|histoire|r[ée]cit|storia|geschichte|verhaal|" +
  "hik[aâ]ye|cerita|история|історія|(?:用户|用戶)?故事|ストーリー|스토리|câu chuyện";
export const EPIC_WORD = "[eéÉ]pic[ao]?|[ée]pop[ée]e|[ée]pique|epos|epik|эпик|епік|史诗|史詩|エピック|에픽";
/** A story's number, such as `1.2a`, `OPS.1` or `E1-S2`. `END` makes sure that all of it was taken. */
const ID = String.raw`(?:[a-z][a-z\d]*[-._]){0,2}[a-z]*\d+[a-z]?(?:[-._](?:[a-z]{1,4}[-.])?[a-z]?\d+[a-z]?){0,3}`;
const END = String.raw`(?![a-z\d]|[-._]\d|\.[a-z]\b)`;
const WORD = String.raw`[^\s\d:：([]+`;

// These two settle most headings, so that the other patterns need not be compiled.
const AS_IN_THE_TEMPLATE = /^(?:Epic (\d+)|Story (\d+\.\d+)): ((?:[A-Za-z\d,.'&/+]|-(?! )| (?! )){1,300})$/;
const CANDIDATE = new RegExp(String.raw`[\d０-９]|${STORY_WORD}|${EPIC_WORD}`, "i");

const STORY_LINE = new RegExp(String.raw`^(${WORD} )??(?:${STORY_WORD}) ?[-#:]? ?(${ID})${END}(.*)`, "i");
const BARE_LINE = new RegExp(String.raw`^(?=[a-z-]*\d+[a-z]?[-.]s?\d)(${ID})${END}(.*)`, "i");
const STORY_LIKE = new RegExp(String.raw`^(?:${STORY_WORD}) ?(?::.|[^\s:]*[\d{][^\s:]*|\S{1,3} ?:|\w+\.\w)`, "i");
const MENTION = new RegExp(String.raw`(?:${STORY_WORD}) (\d+[-.]\d+[a-z]?) ?[:：]`, "i");
const FOREIGN_LINE = /^([^\s\d]+(?: [^\s\d]+){0,2}?) ?(\d+[-.]\d+[a-z]?) ?(?:[:：]|[-–—] )/;
/** English words for the numbered things that are not stories. */
const NOT_A_STORY =
  /\b(?:task|subtask|step|phase|ac|n?fr|section|figure|table|version|v|sprint|week|test|scenario|release|option)$/i;
const EPIC_LINE = new RegExp(
  String.raw`^(${WORD} )?(?:${EPIC_WORD})(?:[ -]?#?(?=\d)| )((?:[a-z]+-?)?\d+(?:[.-]\d+)?(?:-?[a-z])?(?![a-z\d])|` +
    String.raw`(?![-–—{#])${WORD}(?= ?[:：(]| [-–—] )|[a-z]$)(.*)`,
  "i",
);
/** Captures a qualifier in brackets or as one word, the separator, and the title. */
const AFTER_NUMBER = /^ ?(?:[([（]([^)\]）]*)[)\]）]|([^\s:：–—-]+)(?= ?[:：]))? ?([:：.|–—-]*) ?(.*)/;
const PROSE_WORDS =
  /^(?:list|summary|overview|breakdown|goals?|details?|structure|dependencies|stories|status|for|of)$/i;
const NOTE = "done|completed?|cancell?ed|deferred|superseded|blocked|in[ -]progress|wip|todo|new|updated|revised";
const TRAILING_NOTE = new RegExp(String.raw` ?(?:[([](?:${NOTE})\b[^()[\]]*[)\]]| [-–—] (?:${NOTE}))$`, "i");
const STARTS_WITH_NOTE = new RegExp(String.raw`^(?:${NOTE})\b`, "i");
/** Far more than any title needs, and it bounds the cost of every pattern here. */
const MAX_HEADING_LENGTH = 400;

/** Reads a heading's text as that of an epic or a story. */
export function readHeading(source: string): EpicHeading | StoryHeading | UnreadableHeading | undefined {
  const { 1: epic, 2: story, 3: title } = AS_IN_THE_TEMPLATE.exec(source) ?? ([] as string[]);
  if (epic) return { kind: "epic", id: epic, title, doubtful: false };
  if (story) return { kind: "story", id: story, title, qualifier: "", labelled: true, separated: true, struck: false };
  if (!CANDIDATE.test(source)) return undefined;

  const struck = /^~~|[[(](?:removed|dropped|deleted)[\])]$/i.test(source);
  const text = undecorated(source);
  // A section number, as in `3.1 Epic 1: Lamps`.
  const unnumbered = text.replace(/^\d[\d.]*\)? .*/, (line) => fromFirstWord(line.slice(line.indexOf(" "))));

  const [, before, storyId, afterStory] = STORY_LINE.exec(unnumbered) ?? [];
  if (storyId) {
    const rest = readRest(afterStory);
    return { kind: "story", id: storyId, ...rest, separated: rest.separated && !before, labelled: true, struck };
  }
  const [, prefix = "", id, afterEpic] = EPIC_LINE.exec(unnumbered) ?? [];
  if (id && !PROSE_WORDS.test(id) && !PROSE_WORDS.test(prefix.trim())) {
    const { title, separated, state } = readRest(afterEpic);
    const doubtful = !separated || !/\d|^.$/.test(id) || (!!prefix && !/^extra /i.test(prefix));
    return { kind: "epic", id: /^extra /i.test(prefix) ? `extra-${id}` : id, title, doubtful, state };
  }
  const [, bareId, afterBare] = BARE_LINE.exec(text) ?? [];
  if (bareId && !/^\d{4}/.test(bareId)) {
    const labelled = /^e-?\d+[-.]s\d/i.test(bareId);
    const rest = readRest(afterBare);
    return { kind: "story", id: bareId, ...rest, separated: rest.separated || labelled, labelled, struck };
  }
  const unlabelled = { kind: "story", title: "", qualifier: "", labelled: false, separated: false, struck } as const;
  const mentioned = MENTION.exec(text)?.[1];
  if (mentioned) return { ...unlabelled, id: mentioned };
  const [, word, foreignId] = FOREIGN_LINE.exec(text) ?? [];
  if (foreignId && !NOT_A_STORY.test(word)) return { ...unlabelled, id: foreignId, foreign: true };
  return STORY_LIKE.test(unnumbered) ? { kind: "unreadable" } : undefined;
}

function undecorated(source: string): string {
  const text = source.slice(0, MAX_HEADING_LENGTH)
    .replace(/\[([^[\]]*)\]\([^()]*\)/g, "$1")
    .replace(/<!--.*?-->|<\/?(?:a|span|b|strong|em)\b[^<>]*>|\{#[^{}]*\}|\*+|__|~~|`|\\(?=\W)/g, "")
    .replace(/(?<=^|\s)_([^_]+)_(?=$|[\s.,:])/g, "$1")
    .replace(/^_|_$/g, "")
    .replace(/\p{Cc}\[[\d;]*m/gu, "")
    .replace(/[０-９．]/g, (wide) => wide.normalize("NFKC"))
    .replace(/\s+/g, " ");
  return fromFirstWord(text.trim());
}

/** Drops the emoji, check box or tag that a heading starts with. */
function fromFirstWord(text: string): string {
  return /^[a-z]/i.test(text) ? text : text.replace(/^(?:\[[^\]\d]{0,12}\]|:\w+:|\d\uFE0F?\u20E3|[^\p{L}\p{N}])+/u, "");
}

function readRest(rest: string): Pick<StoryHeading, "title" | "qualifier" | "separated" | "state"> {
  const [, bracketed, word, separator, title] = AFTER_NUMBER.exec(rest.replace(/^\]/, ""))!;
  const bare = withoutNote(title);
  const separated = !word && (!!separator || !title);
  return { title: bare, qualifier: bracketed ?? word ?? "", separated, state: stateOfNote(title.slice(bare.length)) };
}

/** The finished or parked state that a note such as `✅ DONE (v1.4)` names. A tick without English words means done. */
export function stateOfNote(note: string): State | undefined {
  const words = /^[^a-z]*([a-z][a-z' -]*[a-z])/i.exec(note.replace(/(?<=.{2})\(.*/, ""))?.[1];
  const state = words ? readState("story", words) ?? readState("story", words.split(" ")[0]) : undefined;
  if (isFinished(state) || state === "deferred") return state;
  return !words && /[✅✓✔]/.test(note) ? "done" : undefined;
}

/** `Lamp ✅ DONE` and `Lamp (deferred)` are `Lamp`. */
function withoutNote(title: string): string {
  if (/^[ -\u1fff]*$/.test(title)) return title.replace(TRAILING_NOTE, "");
  const [, before, after] = /^(.*?[\p{L}\p{N})]) ?[-–—([]? ?(?![©®™↔])[\p{Extended_Pictographic}✓]\uFE0F? ?(.*)/u
    .exec(title) ?? [];
  const isNote = before && (!/^\p{L}*\p{Ll}/u.test(after) || STARTS_WITH_NOTE.test(after));
  return (isNote ? before : title).replace(TRAILING_NOTE, "");
}
