import { basename } from "node:path";
import { lastAtOrBefore } from "../../formats/lines.ts";
import { slugify } from "../../formats/words.ts";
import { headings, type Line, proseLines } from "../../markdown/headings.ts";
import type { MarkdownFile } from "../../markdown/sections.ts";
import { type Finding, warningAt } from "../../system/finding.ts";
import { epicId, homeEpic, readStoryNumber, type StoryNumber } from "../board/keys.ts";
import type { State } from "../board/states.ts";
import { type EpicHeading, readHeading, stateOfNote, type StoryHeading } from "./headings.ts";
import { compactTitle, titlesAgree, wordOverlap } from "./titles.ts";

/** An epic, as its first heading has it. One that only its stories imply has no title. */
export interface Epic {
  /** Such as `1`, `7b` or `cleanup`. */
  id: string;
  /** The key that a new row gets. */
  key: string;
  title: string;
  /** Whether its heading may be prose, as `Epic 9 Dependency Graph` is. */
  doubtful?: boolean;
  /** Done, closed or deferred, if the document says so. */
  state?: State;
  file: string;
  line: number;
}

/** A story, as the epics have it. */
export interface Story {
  /** Such as `1.2`. Two stories share one where the files disagree. */
  number: string;
  epic: string;
  /** The key that a new row gets. */
  key: string;
  title: string;
  qualifier: string;
  struck: boolean;
  /** Done, closed or deferred, if the document says so. */
  state?: State;
  file: string;
  /** Of its heading, from 1. */
  line: number;
  /** Of its heading, from 1 to 6. */
  level: number;
}

export interface Epics {
  files: string[];
  /** Those files with their text. */
  documents: readonly MarkdownFile[];
  /** By id. */
  epics: Map<string, Epic>;
  /** In the order of the files. */
  stories: Story[];
  warnings: Finding[];
}

interface Place extends Line {
  file: string;
}

interface Placed<Heading> extends Place {
  heading: Heading;
  level: number;
  /** The epic in whose section it stands. */
  around?: string;
}

/** The headings of all files. */
interface Outline {
  /** The most informative heading of each epic, by id. */
  epics: Map<string, Placed<EpicHeading>>;
  stories: Placed<StoryHeading>[];
  unreadable: Place[];
  /** What any of its headings says of an epic's state, by id. */
  epicStates: Map<string, State>;
}

const STATUS_LABEL = /^\**Status\**:\**/m;
const MAX_LINES_TO_STATUS = 8;
/** A line in bold, or the marks before a list item or a table's first cell. */
const ITEM_START = /^(?=\*\*[^*]+\*\*\s*$)|^\s*(?:[-*+|]|\d+[.)]) +/;

/** Reads the epics and stories of these documents. */
export function parseEpics(documents: readonly MarkdownFile[]): Epics {
  const outline = readOutline(documents);
  const declared = new Set(outline.epics.keys());
  const { stories, unreadable } = readStories(outline.stories, declared);
  const withStories = new Set(stories.map(({ epic }) => epic));
  const untracked = [...outline.unreadable, ...unreadable, ...listedStories(documents, declared, withStories)];
  return {
    files: documents.map(({ path }) => path),
    documents,
    epics: epicsOf(outline, stories, withStories),
    stories,
    warnings: untracked.map(untrackedWarning),
  };
}

function readOutline(documents: readonly MarkdownFile[]): Outline {
  const outline: Outline = { epics: new Map(), stories: [], unreadable: [], epicStates: new Map() };
  for (const { path: file, text: document } of documents) {
    let open: { id: string; level: number } | undefined;
    const all = headings(document);
    const labelled = labelledStates(document, all);
    for (const { text, line, level } of all) {
      const heading = readHeading(text);
      if (heading && heading.kind !== "unreadable" && labelled.has(line)) heading.state ??= labelled.get(line);
      const isOutsideEpic = !open || level <= open.level;
      if (heading?.kind === "story") outline.stories.push({ heading, file, line, level, text, around: open?.id });
      else if (heading?.kind === "unreadable") outline.unreadable.push({ file, line, text });
      else if (heading) {
        const id = epicId(heading.id);
        if (saysMore(heading, outline.epics.get(id)?.heading)) {
          outline.epics.set(id, { heading, file, line, level, text });
        }
        if (heading.state && !heading.doubtful) outline.epicStates.set(id, heading.state);
        if (!heading.doubtful || isOutsideEpic) open = { id, level };
      } else if (isOutsideEpic) open = undefined;
    }
  }
  return outline;
}

/** The states that lines such as `**Status:** Done` give just below a heading, by that heading's line. */
function labelledStates(document: string, all: readonly Line[]): Map<number, State> {
  const states = new Map<number, State>();
  if (!STATUS_LABEL.test(document)) return states;
  const starts = all.map(({ line }) => line);
  for (const { text, line } of proseLines(document, (line) => STATUS_LABEL.test(line))) {
    const start = starts[lastAtOrBefore(starts, line, (a, b) => a > b)];
    const state = stateOfNote(text.replace(STATUS_LABEL, ""));
    if (state && line - start <= MAX_LINES_TO_STATUS) states.set(start, state);
  }
  return states;
}

function saysMore(heading: EpicHeading, known: EpicHeading | undefined): boolean {
  return !known || (!heading.doubtful && (known.doubtful || !known.title));
}

/** One story for each number and title, in the order of the files, and the headings that only look like one. */
function readStories(
  candidates: readonly Placed<StoryHeading>[],
  declared: ReadonlySet<string>,
): { stories: Story[]; unreadable: Place[] } {
  const found: (Story | undefined)[] = new Array(candidates.length);
  const unreadable: Place[] = [];
  const byNumber = new Map<string, Story[]>();

  const read = (placed: Placed<StoryHeading>, index: number): void => {
    const id = numberOf(placed, declared);
    if (id && !isCertain(placed) && byNumber.has(id.number)) return;
    if (!id || !isStory(placed, id)) {
      if (mayBeStory(placed, id, declared)) unreadable.push(placed);
      return;
    }
    const story = storyOf(placed, id, homeEpic(id.epic, placed.around, declared));
    const sameNumber = byNumber.get(id.number);
    const earlier = sameNumber?.find((other) => isRepeat(other, story, isCertain(placed)));
    if (earlier) {
      // A table of contents comes before the story itself, whose line is the more useful.
      if (earlier.file === story.file && story.title) {
        Object.assign(earlier, story, { state: story.state ?? earlier.state });
      }
      return;
    }
    if (sameNumber) sameNumber.push(story);
    else byNumber.set(id.number, [story]);
    found[index] = story;
  };

  // Certain headings go first, so that `Story 1.1 Notes` never takes the place of `Story 1.1: Lamp`.
  for (const certain of [true, false]) {
    for (let index = 0; index < candidates.length; index++) {
      if (isCertain(candidates[index]) === certain) read(candidates[index], index);
    }
  }
  return { stories: found.filter((story) => story !== undefined), unreadable };
}

/** Whether a heading only repeats an earlier one. Two at one level of one file must have the very same title. */
function isRepeat(earlier: Story, story: Story, certain: boolean): boolean {
  if (earlier.key === story.key || !earlier.title || !story.title) return true;
  if (!certain) return Math.max(wordOverlap(earlier.title, story.title), wordOverlap(story.title, earlier.title)) > 0.7;
  if (earlier.file !== story.file || earlier.level !== story.level) return titlesAgree(earlier.title, story.title);
  const bare = ({ title }: Story): string => compactTitle(title.replace(/\([^()]*\)/g, ""));
  return bare(earlier) === bare(story);
}

/** A lone `Story 3` takes the number of the epic around it. An `epics.md` that numbers no epic has only epic 1. */
function numberOf(
  { heading, around, file }: Placed<StoryHeading>,
  declared: ReadonlySet<string>,
): StoryNumber | undefined {
  const epic = around ?? (!declared.size && basename(file) === "epics.md" ? "1" : undefined);
  const isLone = epic !== undefined && /^\d+[a-z]?$/i.test(heading.id);
  const id = readStoryNumber(isLone ? `${epic}.${heading.id}` : heading.id, declared);
  return id?.slug ? undefined : id;
}

function isCertain({ heading }: Placed<StoryHeading>): boolean {
  return heading.labelled && heading.separated;
}

/** Without the word "Story", a number may be a section's. It must be that of the epic around it, or have a dash. */
function isStory({ heading, around }: Placed<StoryHeading>, { epic }: StoryNumber): boolean {
  return heading.labelled || (heading.separated && (epic === around || /^\d+-\d+[a-z]?$/.test(heading.id)));
}

/** Whether a heading that is not taken for a story comes near enough to deserve a warning. */
function mayBeStory(
  { heading, around }: Placed<StoryHeading>,
  id: StoryNumber | undefined,
  declared: ReadonlySet<string>,
): boolean {
  if (!id) return heading.labelled;
  // The word for "Epic" may be unknown too.
  if (heading.foreign && !declared.has(id.epic)) return true;
  return id.epic === around || (heading.separated && around !== undefined);
}

function epicsOf(outline: Outline, stories: readonly Story[], withStories: ReadonlySet<string>): Map<string, Epic> {
  const epics = new Map<string, Epic>();
  for (const [id, { heading, file, line }] of outline.epics) {
    if (heading.doubtful && !withStories.has(id)) continue;
    epics.set(id, {
      id,
      key: epicKey(heading.id, id),
      title: heading.title,
      doubtful: heading.doubtful,
      state: outline.epicStates.get(id),
      file,
      line,
    });
  }
  for (const { epic: id, file, line } of stories) {
    if (!epics.has(id)) epics.set(id, { id, key: epicKey(id, id), title: "", file, line });
  }
  return epics;
}

/** An epic without story headings may have its stories in bold or in a list instead, which must not go unnoticed. */
function listedStories(
  documents: readonly MarkdownFile[],
  declared: ReadonlySet<string>,
  withStories: ReadonlySet<string>,
): Place[] {
  if (declared.size && [...declared].every((id) => withStories.has(id))) return [];
  const isMissed = ({ text }: Line): boolean => {
    const heading = readHeading(text.replace(ITEM_START, ""));
    if (heading?.kind !== "story") return false;
    const id = readStoryNumber(heading.id, declared);
    if (!id || withStories.has(id.epic)) return false;
    return heading.labelled || (declared.has(id.epic) && !heading.foreign);
  };
  return documents.flatMap(({ path: file, text }) =>
    proseLines(text, (line) => ITEM_START.test(line)).filter(isMissed).map((line) => ({ ...line, file }))
  );
}

function untrackedWarning({ file, line, text }: Place): Finding {
  const message = `"${text.slice(0, 100)}" looks like a story, and is not tracked`;
  const hint = "If it is one, write its heading as `### Story 1.2: Title`.";
  return warningAt({ file, line }, "unreadable-heading", message, hint);
}

function storyOf({ heading, file, line, level }: Placed<StoryHeading>, id: StoryNumber, epic: string): Story {
  const { title, qualifier, struck, state } = heading;
  const prefix = /^e-\d+(?=[.-]\d)/i.exec(heading.id)?.[0].toLowerCase() ?? inKey(id.epic);
  const key = `${prefix}-${id.story.replace(".", "-")}-${slugify(title) || slugify(qualifier) || "untitled"}`;
  return { number: id.number, epic, key, title, qualifier, struck, state, file, line, level };
}

function epicKey(written: string, id: string): string {
  if (/^e-\d+$/i.test(written)) return `epic-${written.toLowerCase()}`;
  return /^extra\.\d+$/.test(id) ? id.replace(".", "-epic-") : `epic-${inKey(id)}`;
}

/** A decimal epic keeps its dot, which tells `2.5-1` from the three-part `2-5-1`. */
function inKey(epic: string): string {
  return epic.includes(".") ? epic.replace(/(?<!\d)\./g, "-") : epic;
}
