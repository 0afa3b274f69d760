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
const DATED = /(?:^|-)20\d\d-?\d\d-?\d\d(?:-|$)/;

export function mentionsEpic(name: string): boolean {
  return withoutAccents(name).includes("epic");
}

/** Whether a name without "epic" is that of a document which quotes stories, as a change proposal does. */
export function isAboutEpics(name: string): boolean {
  return /(?:^|-)(?:proposal|report|retro|retrospective|review|summary|draft)(?:-|$)/.test(stem(name));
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
    const titleWords = new Set(epics.flatMap(({ title }) => wordsOf(title)));
    return telltaleWords(file.path).every((word) => titleWords.has(word)) && epics.some(({ id }) => !covered.has(id));
  });
}

/** Leaves out a file such as `epic-4-service-inventory.md`, where `epics.md` has an epic 4 on another subject. */
function withoutSideNotes(documents: readonly TextFile[]): readonly TextFile[] {
  const main = documents.find(({ path }) => stem(path) === "epics");
  if (!main || !documents.some(({ path }) => ONE_EPIC.test(stem(path)))) return documents;
  const { epics, stories } = parseEpics([main]);
  const withStories = new Set(stories.map(({ epic }) => epic));
  return documents.filter(({ path }) => {
    const [, number, subject] = ONE_EPIC.exec(stem(path)) ?? [];
    return !withStories.has(number) || wordOverlap(subject, `${epics.get(number)?.title} stories`) > 0;
  });
}

/** The words of a file's name that suggest another kind of document. `prd-and-epics.md` holds both. */
function telltaleWords(path: string): string[] {
  const name = stem(path);
  if (!mentionsEpic(name) || name.includes("-and-epics")) return [];
  // In `epics-ux-refresh.md`, the word is part of a topic. It names the document at the end, or before "epic".
  const [before, after] = name.split(/epic(.*)/);
  const lastWords = after.replace(/[-\d]*$/, "");
  const last = [...lastWords.matchAll(OTHER_DOCUMENT)].filter((word) => lastWords.endsWith(word[0]));
  return [...before.matchAll(OTHER_DOCUMENT), ...last].flatMap(([words]) => words.split("-"));
}

function stem(path: string): string {
  return wordsOf(basename(path).replace(/\.md$/i, "")).join("-");
}
