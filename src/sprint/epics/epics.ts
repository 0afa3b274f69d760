import { slugify } from "../../formats/words.ts";
import { headings, type Line, proseLines } from "../../markdown/headings.ts";
import type { MarkdownFile } from "../../markdown/sections.ts";
import { type Finding, warningAt } from "../../system/finding.ts";
import { epicId, homeEpic, readStoryNumber, type StoryNumber } from "../board/keys.ts";
import { type EpicHeading, readHeading, type StoryHeading } from "./headings.ts";
import { sameTitle } from "./titles.ts";

/** An epic, as its first heading has it. One that only its stories imply has no title. */
export interface Epic {
  /** Such as `1`, `7b` or `cleanup`. */
  id: string;
  /** The key that a new row gets. */
  key: string;
  title: string;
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
  file: string;
  /** Of its heading, from 1. */
  line: number;
  /** Of its heading, from 1 to 6. */
  level: number;
}

export interface Epics {
  files: string[];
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
}

/** Reads the epics and stories of these documents. */
export function parseEpics(documents: readonly MarkdownFile[]): Epics {
  const outline = readOutline(documents);
  const declared = new Set(outline.epics.keys());
  const { stories, unreadable } = readStories(outline.stories, declared);
  const withStories = new Set(stories.map(({ epic }) => epic));
  const untracked = [...outline.unreadable, ...unreadable, ...boldStories(documents, declared, withStories)];
  return {
    files: documents.map(({ path }) => path),
    epics: epicsOf(outline, stories, withStories),
    stories,
    warnings: untracked.map(untrackedWarning),
  };
}

function readOutline(documents: readonly MarkdownFile[]): Outline {
  const outline: Outline = { epics: new Map(), stories: [], unreadable: [] };
  for (const { path: file, text: document } of documents) {
    let open: { id: string; level: number } | undefined;
    for (const { text, line, level } of headings(document)) {
      const heading = readHeading(text);
      const isOutsideEpic = !open || level <= open.level;
      if (heading?.kind === "story") outline.stories.push({ heading, file, line, level, text, around: open?.id });
      else if (heading?.kind === "unreadable") outline.unreadable.push({ file, line, text });
      else if (heading) {
        const id = epicId(heading.id);
        if (saysMore(heading, outline.epics.get(id)?.heading)) {
          outline.epics.set(id, { heading, file, line, level, text });
        }
        if (!heading.doubtful || isOutsideEpic) open = { id, level };
      } else if (isOutsideEpic) open = undefined;
    }
  }
  return outline;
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
      if (mayBeStory(placed, id)) unreadable.push(placed);
      return;
    }
    const story = storyOf(placed, id, homeEpic(id.epic, placed.around, declared));
    const sameNumber = byNumber.get(id.number) ?? [];
    const earlier = sameNumber.find(({ key, title }) => key === story.key || sameTitle(title, story.title));
    if (earlier) {
      // A table of contents comes before the story itself, whose line is the more useful.
      if (earlier.file === story.file && story.title) Object.assign(earlier, story);
      return;
    }
    byNumber.set(id.number, [...sameNumber, story]);
    found[index] = story;
  };

  // Certain headings go first, so that `Story 1.1 Notes` never takes the place of `Story 1.1: Lamp`.
  for (const [index, placed] of candidates.entries()) if (isCertain(placed)) read(placed, index);
  for (const [index, placed] of candidates.entries()) if (!isCertain(placed)) read(placed, index);
  return { stories: found.filter((story) => story !== undefined), unreadable };
}

/** A lone `Story 3` takes the number of the epic around it. */
function numberOf({ heading, around }: Placed<StoryHeading>, declared: ReadonlySet<string>): StoryNumber | undefined {
  const isLone = around !== undefined && /^\d+[a-z]?$/i.test(heading.id);
  const id = readStoryNumber(isLone ? `${around}.${heading.id}` : heading.id, declared);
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
function mayBeStory({ heading, around }: Placed<StoryHeading>, id: StoryNumber | undefined): boolean {
  if (!id) return heading.labelled;
  return id.epic === around || (heading.separated && around !== undefined);
}

function epicsOf(outline: Outline, stories: readonly Story[], withStories: ReadonlySet<string>): Map<string, Epic> {
  const epics = new Map<string, Epic>();
  for (const [id, { heading, file, line }] of outline.epics) {
    if (heading.doubtful && !withStories.has(id)) continue;
    epics.set(id, { id, key: epicKey(heading.id, id), title: heading.title, file, line });
  }
  for (const { epic: id, file, line } of stories) {
    if (!epics.has(id)) epics.set(id, { id, key: epicKey(id, id), title: "", file, line });
  }
  return epics;
}

/** An epic without story headings may have its stories in bold instead, which must not go unnoticed. */
function boldStories(
  documents: readonly MarkdownFile[],
  declared: ReadonlySet<string>,
  withStories: ReadonlySet<string>,
): Place[] {
  if ([...declared].every((id) => withStories.has(id))) return [];
  const isMissed = ({ text }: Line): boolean => {
    const heading = readHeading(text);
    if (heading?.kind !== "story" || !heading.labelled) return false;
    const id = readStoryNumber(heading.id, declared);
    return id !== undefined && !withStories.has(id.epic);
  };
  return documents.flatMap(({ path: file, text }) =>
    proseLines(text, (line) => /^\*\*[^*]+\*\*\s*$/.test(line)).filter(isMissed).map((line) => ({ ...line, file }))
  );
}

function untrackedWarning({ file, line, text }: Place): Finding {
  const message = `"${text.slice(0, 100)}" looks like a story, and is not tracked`;
  const hint = "If it is one, write its heading as `### Story 1.2: Title`.";
  return warningAt({ file, line }, "unreadable-heading", message, hint);
}

function storyOf({ heading, file, line, level }: Placed<StoryHeading>, id: StoryNumber, epic: string): Story {
  const { title, qualifier, struck } = heading;
  const prefix = /^e-\d+(?=[.-]\d)/i.exec(heading.id)?.[0].toLowerCase() ?? inKey(id.epic);
  const key = [prefix, id.story.replace(".", "-"), slugify(title) || slugify(qualifier) || "untitled"].join("-");
  return { number: id.number, epic, key, title, qualifier, struck, file, line, level };
}

function epicKey(written: string, id: string): string {
  if (/^e-\d+$/i.test(written)) return `epic-${written.toLowerCase()}`;
  return /^extra\.\d+$/.test(id) ? id.replace(".", "-epic-") : `epic-${inKey(id)}`;
}

/** A decimal epic keeps its dot, which tells `2.5-1` from the three-part `2-5-1`. */
function inKey(epic: string): string {
  return epic.includes(".") ? epic.replace(/(?<!\d)\./g, "-") : epic;
}
