// Reads the value of a line such as `Depends on:`. People write prose there, so not every number in it is meant.

import { oneLine } from "../../formats/words.ts";
import { type Mention, mentionsIn, type WorkId } from "./mentions.ts";

/** What a value says. */
export interface Wording {
  references: WorkId[];
  /** Whether it starts by saying that there are none. */
  none: boolean;
  /** What it names by position, as `all previous stories` does. */
  earlier?: "story" | "stories" | "epic" | "epics";
  /** Whether it is a list of references, with no prose around them. */
  isList: boolean;
}

/** Far more than any list needs, and it bounds the cost of every pattern here. */
const MAX_LENGTH = 4000;

/** The form that the epics skill writes, which needs none of the patterns below. */
const PLAIN_LIST = /^\d+\.\d+(?:, \d+\.\d+)*$/;
const NONE = new RegExp(
  String.raw`^(?:[-–—∅]+$|\[\]|(?:none|no|nothing|nil|n/?a|independent|standalone|aucune?|ningun[ao]|nenhuma?|` +
    String.raw`nessun[ao]|keine|geen|brak|yok|tidak ada|không|нет|немає)(?![\p{L}\d])|[无無]|なし|없음)`,
  "iu",
);
/** From one of these words on, a clause is about what is not needed, or what comes later. */
const TURN = new RegExp(
  String.raw`\b(?:no|not|none|neither|nor|never|without|independent(?:ly)? (?:of|from|and)|(?:in )?parall[eèa]l\w*|` +
    String.raw`paralel\w*|concurrent\w*|beside|alongside|before|avant|antes|blocks|unblocks|enables?|unlocks|` +
    String.raw`(?:required|needed|used|consumed|followed) by|(?:foundation|prerequisite|required|needed) for|` +
    String
      .raw`optional(?:ly)?|soft|best|ideally|preferably|see|except|excluding)\b|并行|並行|병렬|可与|不依赖|параллельно`,
  "i",
);
/** After a reference, these words say that it need not come first. With a capital, they would start its title. */
const DENIAL = new RegExp(
  String.raw`^ ?(?:(?:can|may|could) (?:run|proceed|start|follow|come|be (?:done|built))|(?:runs? )?in parallel$|` +
    String.raw`(?:is |are )?(?:not|optional|recommended|independent)|(?:will )?(?:depend|require|build|consume)s? |` +
    String.raw`needs(?! to))\b|^ ?(?:并行|並行)`,
);
/** Before a reference, these words say that it must. */
const DEMAND =
  /(?:\b(?:depends? on|builds? on|requires?|needs?|beyond|besides|other than|apart from|nécessite)|依赖) ?(?:the |all |both )?$/i;
/** These say so too, but only in the sentence that lists the prerequisites. */
const SOURCE = /\b(?:after|from|completed|completion of|preceding|prior|earlier|après) (?:the |all |both )?$/i;
/** Words that may stand around a list of references without adding to it. */
const FILLER =
  /\b(?:all|both|only|the|of|also|then|stories|complete[ds]?|done|finished|merged|first|must|should|be|is|are|tous|toutes|les|la|le|l|el|los|o|os)\b|[^\p{L}\d]/giu;
const SOFT_NOTE =
  /^(?:(?:optional|soft|not required|nice to have|optionnel|opcional|可选)(?: dependency)?(?:$| ?[,;:–—-])|recommended\b)/i;
const ITEM_SEPARATOR =
  /[,、+&→]|->|(?<=\d[a-z]?) ?\/ ?| (?:and|or|plus|et|ou|y|e|und|oder|и|và|dan) |[和及]|(?<!可)与/i;
const REMARK = / [-–—] |: /;
const ENDS_IN_VERSION = /[a-z] v?\d[\d.]* ?$/i;
const CLAUSE_END = /(;|[.!](?: |$)|。| but )/;
const EARLIER =
  /\b(all (?:of )?(?:the )?)?(?:previous|prior|preceding|earlier) (?:epic \d+ )?(story|stories|epics?)\b/i;

/** Reads a value. `assumed` is what a lone number stands for: an epic in an epic's line, else a story. */
export function readWording(value: string, assumed: WorkId["kind"] = "story"): Wording {
  if (PLAIN_LIST.test(value)) {
    return { references: value.split(", ").map((id) => ({ kind: "story", id })), none: false, isList: true };
  }
  const text = oneLine(withoutBrackets(withoutMarkup(value.slice(0, MAX_LENGTH))));
  const none = NONE.test(text);
  const parts = text.split(CLAUSE_END);
  const references: WorkId[] = [];
  let isFirstSentence = !none;
  for (let at = 0; at < parts.length; at += 2) {
    if (at && parts[at - 1] !== ";") isFirstSentence = false;
    const clause = at || !none ? parts[at].trim() : parts[at].replace(NONE, "").replace(/^ except\b/i, "needs");
    // `No dependency on Story 1.2` names no prerequisite, but `None beyond Story 1.2` names one.
    if (!at && /^no /i.test(text)) continue;
    const isListing = isFirstSentence || (at > 0 && isReferenceList(clause));
    references.push(...readClause(clause, assumed, isListing, !at && !none));
  }
  return { references, none, earlier: none ? undefined : earlierIn(parts[0]), isList: isReferenceList(text) };
}

/**
 * The references that a clause demands. In a listing, each item may start with one. The opening clause may also have
 * its first reference anywhere, as in `the schema of Story 1.2`.
 */
function readClause(clause: string, assumed: WorkId["kind"], isListing: boolean, isOpening: boolean): WorkId[] {
  const references: WorkId[] = [];
  let followsVersion = false;
  let continuesList = isListing;
  for (const item of clause.split(ITEM_SEPARATOR)) {
    const mentions = mentionsIn(item, references.at(-1)?.kind ?? assumed);
    const turn = turnIn(item, mentions);
    const isList = mentions.length > 1 && !mentions[0].reference.tentative && isReferenceList(item);
    const taken = mentions.filter((mention, at) => {
      const [before, after] = [item.slice(0, mention.start), item.slice(mention.end)];
      if (mention.start >= turn || DENIAL.test(after)) return false;
      if (!mention.labelled && !mayBeBareNumber(mention, after)) return false;
      if (isFiller(before)) return continuesList && (mention.labelled || !followsVersion);
      if (isList) return continuesList;
      // In `Story 1.2 — needs Story 1.1` and `Story 1.4 requires Story 1.3`, only the first story is a prerequisite.
      if (mentions.slice(0, at).some(isLabelled)) return isOpening && SOURCE.test(before) && !REMARK.test(before);
      if (DEMAND.test(before)) return true;
      return SOURCE.test(before) ? isListing : isOpening && mention.labelled && !references.length;
    });
    references.push(...withoutNarrowedEpics(taken, item));
    if (turn < Infinity) break;
    followsVersion = !taken.length && ENDS_IN_VERSION.test(item);
    continuesList = isListing || taken.length > 0 || (continuesList && !item.trim());
  }
  return references;
}

/** Where an item starts on what is not needed. After its last reference, such a word is only part of a title. */
function turnIn(item: string, mentions: readonly Mention[]): number {
  const turn = item.search(TURN);
  const isInTitle = mentions.length > 0 && mentions.every(({ start }) => start < turn);
  return turn < 0 || isInTitle ? Infinity : turn;
}

function isLabelled({ labelled }: Mention): boolean {
  return labelled;
}

/** A number that no word labels is no story in `3 developers`, `2.4 GHz` or `2026-01-02`. */
function mayBeBareNumber({ reference: { id } }: Mention, after: string): boolean {
  if (/^\d{4}-\d\d-\d/.test(id) || /^ ?(?:%|[kmg](?:b|hz)\b|(?:second|minute|hour|day|week)s?\b)/i.test(after)) {
    return false;
  }
  return /\D/.test(id) || isFiller(/^ ?[a-z]*/i.exec(after)?.[0] ?? "") || /^ for /.test(after);
}

/** `Epic 2, Story 2.3` are two items, but `Epic 2 Story 2.3` and `Story 2.3 from Epic 2` name only the story. */
function withoutNarrowedEpics(mentions: readonly Mention[], item: string): WorkId[] {
  const references = mentions.map(({ reference }) => reference);
  const isNarrowed = ({ kind, id }: WorkId): boolean =>
    kind === "epic" && references.some((other) => other.kind === "story" && other.id.split(/[.-]/)[0] === id);
  return /\d (?:complete|done)/i.test(item) ? references : references.filter((reference) => !isNarrowed(reference));
}

function earlierIn(clause: string): Wording["earlier"] {
  const found = EARLIER.exec(clause);
  if (!found || TURN.test(clause.slice(0, found.index))) return undefined;
  const word = found[2].toLowerCase();
  if (word.startsWith("epic")) return word === "epic" ? "epic" : "epics";
  return word === "story" ? "story" : "stories";
}

function isFiller(text: string): boolean {
  return !text.replace(FILLER, "");
}

function isReferenceList(text: string): boolean {
  return text.split(ITEM_SEPARATOR).every((item) => {
    const mentions = mentionsIn(item);
    const gaps = mentions.map(({ start }, at) => item.slice(mentions[at - 1]?.end ?? 0, start));
    return [...gaps, item.slice(mentions.at(-1)?.end ?? 0)].every(isFiller);
  });
}

function withoutMarkup(value: string): string {
  return value.normalize("NFKC")
    .replace(/~~[^~]*~~|<!--.*?-->|^\[[ x]\] /gi, "")
    .replace(/\[([^[\]]*)\]\([^()]*\)/g, "$1")
    .replace(/(?<!\d\.)\*+|["`]|(?<![\p{L}\d])_+|_+(?![\p{L}\d])/gu, "")
    .replace(/^\s*[([]([^()[\]]+)[)\]]\s*$/, "$1")
    .replace(/^[^\p{L}\d([]+(?=[\p{L}\d])/u, "");
}

/** Brackets hold reasons, which are dropped. A few say what is meant, and those are kept without their brackets. */
function withoutBrackets(text: string): string {
  let result = "";
  let inside = "";
  let depth = 0;
  for (const character of text) {
    if (character === "(") depth++;
    if (depth) inside += character;
    else result += character;
    if (character === ")" && depth && !--depth) {
      result += ` ${bracketMeaning(inside.slice(1, -1), result.slice(-200).split(ITEM_SEPARATOR).at(-1) ?? "")} `;
      inside = "";
    }
  }
  return result;
}

/** What stands in for a bracket after `item`: the stories of `Epic 3 (3.1-3.4)` or `login (Story 1.2)`, or nothing. */
function bracketMeaning(content: string, item: string): string {
  if (SOFT_NOTE.test(content)) return "is optional";
  if (!isReferenceList(content)) return "";
  const [first] = mentionsIn(content);
  const outer = mentionsIn(item).findLast(({ labelled, start }) => labelled || isFiller(item.slice(0, start)));
  if (!outer) return first?.labelled && !NONE.test(item) ? `from ${content}` : "";
  const isPart = outer.reference.kind === "epic" && first?.reference.id.startsWith(`${outer.reference.id}.`);
  return isPart ? content : "";
}
