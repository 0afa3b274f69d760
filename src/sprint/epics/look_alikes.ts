// Tells a list of epics from a document that is only about them, such as a draft, a summary or a report.

import { basename } from "node:path";
import type { TextFile } from "../../fs/read.ts";
import { parseEpics } from "./epics.ts";
import { withoutAccents, wordOverlap, wordsOf } from "./titles.ts";

/** Words in the names of files that mention epics and do not list them. */
const OTHER_DOCUMENT = new RegExp(
  "(?<=^|-)(?:prd|progress|retro|retrospective|report|review|validation|verification|tech-spec|test-design|summary|" +
    "context|readiness|proposal|status|notes|architecture|ux|traceability|checklist|template|changelog|drafts?|" +
    "copy)(?=-|$)",
  "g",
);
const ONE_EPIC = /^epic-0*(\d+)-([a-z].*)/;
/** A name with one epic's number anywhere in it, as in `test-plan-epic3`. */
const NAMES_EPIC = /(?:^|-)epic-?0*(\d+)(?=-|$)/;
const DATED = /(?:^|-)20\d\d-?\d\d-?\d\d(?:-|$)/;

export function mentionsEpic(name: string): boolean {
  return withoutAccents(name).includes("epic");
}

/** Whether a name without "epic" is that of a document which quotes stories, as a change proposal does. */
export function isAboutEpics(name: string): boolean {
  return /(?:^|-)(?:proposal|report|retro|retrospective|review|summary|draft|checklist|validation)(?:-|$)/.test(
    stem(name),
  );
}

/** Whether a file is named for one story, as `1-2-lamp.md` and `epic-1-story-1.2.md` are. */
export function isNamedForStory(path: string): boolean {
  return /^(?:(?:epic-?\d+-)?story-)?\d{1,3}[-.]\d.*\.md$/i.test(basename(path));
}

/**
 * The documents that list epics. `epic-7-progress.md` does only if epic 7 has "progress" in its title. Such a file, or
 * one with a date in its name, also gives way when plainly named files have stories for all of its epics.
 */
export function withoutLookAlikes(all: readonly TextFile[]): TextFile[] {
  const documents = withoutSideNotes(all);
  const isPlain = ({ path }: TextFile): boolean => !telltaleWords(path).length && !DATED.test(stem(path));
  const plain = documents.filter(isPlain);
  if (plain.length === documents.length) return plain;
  const covered = new Set(parseEpics(plain).stories.map(({ epic }) => epic));
  return documents.filter((file) => {
    if (isPlain(file)) return true;
    const epics = [...parseEpics([file]).epics.values()];
    // `# Epic 7 Progress` is the document's title, and not the epic's.
    const titleWords = new Set(epics.flatMap(({ title, doubtful }) => doubtful ? [] : wordsOf(title)));
    return telltaleWords(file.path).every((word) => titleWords.has(word)) && epics.some(({ id }) => !covered.has(id));
  });
}

/**
 * Leaves out the notes on an epic whose stories are in `epics.md`: `epic-4-service-inventory.md` where epic 4 has
 * another subject, and `test-plan-epic4.md` unless it declares the epic and its stories itself.
 */
function withoutSideNotes(documents: readonly TextFile[]): readonly TextFile[] {
  const main = documents.find(({ path }) => stem(path) === "epics");
  if (!main || !documents.some(({ path }) => NAMES_EPIC.test(stem(path)))) return documents;
  const { epics, stories } = parseEpics([main]);
  const withStories = new Set(stories.map(({ epic }) => epic));
  return documents.filter((file) => {
    const name = stem(file.path);
    const number = NAMES_EPIC.exec(name)?.[1];
    if (!number || !withStories.has(number) || /^epic[-\d]*$/.test(name)) return true;
    if (isNamedForStory(file.path)) return false;
    const subject = ONE_EPIC.exec(name)?.[2];
    return subject ? wordOverlap(subject, `${epics.get(number)?.title} stories`) > 0 : listsAnEpic(file);
  });
}

function listsAnEpic(file: TextFile): boolean {
  const { epics, stories } = parseEpics([file]);
  return stories.some(({ epic }) => epics.get(epic)?.title && !epics.get(epic)?.doubtful);
}

/** The words of a file's name that suggest another kind of document. `prd-and-epics.md` holds both. */
function telltaleWords(path: string): string[] {
  const name = stem(path);
  if (!mentionsEpic(name) || name.includes("-and-epics")) return [];
  // In `epics-ux-refresh.md`, the word is part of a topic. It names the document at the end, or before "epic".
  const [before, after] = name.split(/epic(.*)/);
  const lastWords = after.replace(/(?:-final|-v\d+)?[-\d]*$/, "");
  const last = [...lastWords.matchAll(OTHER_DOCUMENT)].filter((word) => lastWords.endsWith(word[0]));
  return [...before.matchAll(OTHER_DOCUMENT), ...last].flatMap(([words]) => words.split("-"));
}

function stem(path: string): string {
  return wordsOf(basename(path).replace(/\.md$/i, "")).join("-");
}
