// Story and epic numbers, as keys, headings, file names and command lines spell them.

import { compareText } from "../../formats/words.ts";
import type { RowKind } from "./states.ts";

/** A story's number, spelled one way: `Story 01-2B` and `e1-s2b-lamp` are both `1.2b`. */
export interface StoryNumber {
  /** Such as `1`, `7b`, `2.5` or `ops`. */
  epic: string;
  /** Such as `2`, `4a`, or `5.1` in a three-part key. */
  story: string;
  /** The two, joined by a dot. */
  number: string;
  /** What follows the number. */
  slug: string;
}

const NO_EPICS: ReadonlySet<string> = new Set();
/** The `2`, `2b` or `s2` of a key. */
const STORY_PART = /^s?(\d+[a-z]?)$/;
/** The `3` of `1-2-3`. It is narrower, since many a title starts with `3d` or `404`. */
const THIRD_PART = /^\d\d?[a-c]?$/;
const MAX_NUMBER_PARTS = 7;

/** An epic's number or name, spelled one way: `E-01` is `1`, `2-5` is `2.5`, `9-T` is `9t`. */
export function epicId(written: string): string {
  if (/^[1-9]\d*$/.test(written)) return written;
  return written.toLowerCase()
    .replace(/^(?:epic[-_ ]?|e[-_]?)(?=\d)|^epic[-_ ]/, "")
    .replace(/(?<!\d)0+(?=\d)/g, "")
    .replace(/[-_. ]+/g, "-")
    .replace(/-(?=\d)/g, ".")
    .replace(/(?<=\d)-(?=[a-z]$)/, "");
}

/** Reads the number that a key starts with. `epics` settles whether `2-5-1` is in epic 2 or in epic 2.5. */
export function readStoryNumber(key: string, epics: ReadonlySet<string> = NO_EPICS): StoryNumber | undefined {
  const common = /^([1-9]\d*)[-.]([1-9]\d*)(?:-(?=[a-z][^\d])|$)/.exec(key);
  if (common) return storyNumber(common[1], common[2], key.slice(common[0].length));

  const text = key.toLowerCase().replace(/^story[-_ ]?(?=\d)|^story[-_ ]/, "")
    .replace(/^(?:epic[-_]?|e[-_]?)(?=\d)/, "").replace(/^(\d+)[-_](?:story[-_]?)(?=\d)/, "$1-");
  const parts = text.split(/[-_. ]/, MAX_NUMBER_PARTS);
  const firstParts = (count: number): string => text.slice(0, parts.slice(0, count).join("-").length);
  const places = parts.flatMap((part, index) => index && STORY_PART.test(part) ? index : []);
  let at = places.findLast((index) => epics.has(epicId(firstParts(index))));
  if (at === undefined) {
    at = places[0];
    if (at === undefined || at > 2 || !parts[0]) return undefined;
    // In `prep-5-1` and `2.5-1`, the first number belongs to the epic.
    if (places[1] === at + 1 && (!/\d/.test(firstParts(at)) || /^\d+\.\d+-\d\d?[a-c]?(?:-|$)/.test(text))) at++;
  }
  const end = at + (THIRD_PART.test(parts[at + 1] ?? "") ? 2 : 1);
  const story = parts.slice(at, end).map((part) => part.replace(/^s?0*(?=\d)/, "")).join(".");
  return storyNumber(epicId(firstParts(at)), story, text.slice(firstParts(end).length + 1));
}

/** Reads the key of an epic or of its retrospective. */
export function readEpicKey(key: string): { kind: Exclude<RowKind, "story">; epic: string } | undefined {
  if (!/epic|retrospective$/i.test(key)) return undefined;
  const [, prefix, rest] = /^(?:([a-z]+)[-_])?epic(?:[-_ ]|(?=\d))(.+)$/i.exec(key) ?? [];
  if (!rest) {
    const name = /^(.+)[-_]retrospective$/i.exec(key)?.[1];
    return name && !readStoryNumber(key) ? { kind: "retrospective", epic: epicId(name) } : undefined;
  }
  if (/^\d+[-_](?:story[-_]?\d|s\d|retro[-_]item)/i.test(rest)) return undefined;
  const name = rest.replace(/[-_ ]retro(?:spective(?:[-_].*)?)?$/i, "");
  if (prefix && !/^\d+$/.test(name)) return undefined;
  return { kind: name === rest ? "epic" : "retrospective", epic: epicId(prefix ? `${prefix}-${name}` : name) };
}

export function isNumbered(epic: string): boolean {
  return /^\d/.test(epic);
}

/**
 * The epic that a story belongs to: its own, unless nothing declares that one and the story stands in another, as
 * `Story C.1` does below `Epic Cleanup`. Between two numbered epics, the story's own number is believed.
 */
export function homeEpic<Own extends string | undefined>(
  own: Own,
  around: string | undefined,
  declared: ReadonlySet<string>,
): Own | string {
  if (around === undefined || (own && (declared.has(own) || (isNumbered(own) && isNumbered(around))))) return own;
  return around;
}

/** Orders numbers as people do: `1.2` before `1.10`, `1.4` before `1.4a`, and named epics last. */
export function compareNumbers(left: string, right: string): number {
  const a = left.split(".");
  const b = right.split(".");
  for (let index = 0; index < a.length && index < b.length; index++) {
    if (a[index] === b[index]) continue;
    return parseInt(a[index]) - parseInt(b[index]) || Number(isNumbered(b[index])) - Number(isNumbered(a[index])) ||
      compareText(a[index], b[index]);
  }
  return a.length - b.length;
}

function storyNumber(epic: string, story: string, slug: string): StoryNumber {
  return { epic, story, number: `${epic}.${story}`, slug };
}
