import { headings, type Line, proseLines } from "../formats/markdown.ts";
import { slugify } from "../formats/words.ts";
import type { Finding } from "../system/finding.ts";
import { type EpicHeading, readHeading, type StoryHeading } from "./headings.ts";
import { epicId, homeEpic, readStoryNumber, type StoryNumber } from "./keys.ts";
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
  /** The id of its epic. */
  epic: string;
  /** The key that a new row gets. */
  key: string;
  title: string;
  qualifier: string;
  /** Whether its heading is crossed out. */
  struck: boolean;
  file: string;
  /** Of its heading, from 1. */
  line: number;
  /** Of its heading, from 1 to 6. */
  level: number;
}

/** What the epic files hold. */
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

/** Reads the epics and stories of these documents. Pure. */
export function parseEpics(documents: readonly { path: string; text: string }[]): Epics {
  const result: Epics = { files: documents.map(({ path }) => path), epics: new Map(), stories: [], warnings: [] };
  const warn = ({ file, line, text }: Place): void => {
    const message = `"${text.slice(0, 100)}" looks like a story, and is not tracked`;
    const hint = "If it is one, write its heading as `### Story 1.2: Title`.";
    result.warnings.push({ severity: "warning", rule: "unreadable-heading", message, file, line, hint });
  };
  const { epicHeadings, storyHeadings } = collect(documents, warn);
  const declared = new Set(epicHeadings.keys());
  const byNumber = new Map<string, Story[]>();

  // Certain headings go first, so that `Story 1.1 Notes` never takes the place of `Story 1.1: Lamp`.
  const found: (Story | undefined)[] = new Array(storyHeadings.length);
  for (const certain of [true, false]) {
    storyHeadings.forEach((placed, index) => {
      const { heading, around } = placed;
      if (certain !== (heading.labelled && heading.separated)) return;
      const local = around !== undefined && !heading.id.includes(".") && /^\d+[a-z]?$/i.test(heading.id);
      const id = readStoryNumber(local ? `${around}.${heading.id}` : heading.id, declared);
      if (!id || id.slug) return heading.labelled ? warn(placed) : undefined;
      const namesakes = byNumber.get(id.number);
      if (namesakes && !certain) return;
      if (!heading.labelled && !(heading.separated && (id.epic === around || /^\d+-\d+[a-z]?$/.test(heading.id)))) {
        return id.epic === around || (heading.separated && around) ? warn(placed) : undefined;
      }
      const story = storyOf(placed, id, homeEpic(id.epic, around, declared));
      const twin = namesakes?.find(({ key, title }) => key === story.key || sameTitle(title, story.title));
      // An index comes before the story itself, whose place is the more useful.
      if (twin) return twin.file === story.file && story.title ? void Object.assign(twin, story) : undefined;
      if (namesakes) namesakes.push(story);
      else byNumber.set(id.number, [story]);
      found[index] = story;
    });
  }
  result.stories = found.filter((story) => story !== undefined);

  const peopled = new Set(result.stories.map(({ epic }) => epic));
  for (const [id, { heading, file, line }] of epicHeadings) {
    if (heading.doubtful && !peopled.has(id)) continue;
    result.epics.set(id, { id, key: epicKey(heading.id, id), title: heading.title, file, line });
  }
  for (const { epic: id, file, line } of result.stories) {
    if (!result.epics.has(id)) result.epics.set(id, { id, key: epicKey(id, id), title: "", file, line });
  }
  // An epic without story headings may have its stories in bold instead, which must not go unnoticed.
  for (const { path: file, text } of [...declared].every((id) => peopled.has(id)) ? [] : documents) {
    for (const { text: source, line } of proseLines(text, (line) => /^\*\*[^*]+\*\*\s*$/.test(line))) {
      const heading = readHeading(source);
      const epic = heading?.kind === "story" && heading.labelled && readStoryNumber(heading.id, declared)?.epic;
      if (epic && !peopled.has(epic)) warn({ file, line, text: source });
    }
  }
  return result;
}

function collect(
  documents: readonly { path: string; text: string }[],
  warn: (place: Place) => void,
): { epicHeadings: Map<string, Placed<EpicHeading>>; storyHeadings: Placed<StoryHeading>[] } {
  const epicHeadings = new Map<string, Placed<EpicHeading>>();
  const storyHeadings: Placed<StoryHeading>[] = [];
  for (const { path: file, text: document } of documents) {
    let open: { id: string; level: number } | undefined;
    for (const { text, line, level } of headings(document)) {
      const heading = readHeading(text);
      if (heading?.kind === "story") storyHeadings.push({ heading, file, line, level, text, around: open?.id });
      else if (heading?.kind === "unreadable") warn({ file, line, text });
      else if (heading) {
        const id = epicId(heading.id);
        const known = epicHeadings.get(id)?.heading;
        if (!known || (!heading.doubtful && (known.doubtful || !known.title))) {
          epicHeadings.set(id, { heading, file, line, level, text });
        }
        if (!heading.doubtful || !open || level <= open.level) open = { id, level };
      } else if (open && level <= open.level) open = undefined;
    }
  }
  return { epicHeadings, storyHeadings };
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
