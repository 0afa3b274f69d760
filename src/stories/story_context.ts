import { sectionsNamed } from "../markdown/sections.ts";
import { stateOf, type StoryEntry, type StoryIndex, type WorkFile, workFileOf } from "../sprint/mod.ts";
import { epicContext, type Freshness } from "./epic_context.ts";
import { headingOfNumber, plannedText } from "./planned_story.ts";

export interface EarlierStory {
  story: StoryEntry;
  file: WorkFile;
}

export interface StoryContext {
  story: StoryEntry;
  /** Its own section of the epics. */
  text?: string;
  /** When it has none, the section that has its number and another title. */
  sameNumber?: { file: string; line: number; text: string };
  epicContext?: { path: string; state: Freshness };
  /** The nearest finished story before it in the epic, with the sections worth learning from. */
  previous?: EarlierStory & { notes: string };
  /** A nearer one whose review could still change it. */
  inReview?: EarlierStory;
  /** A nearer one that is still being built, or was sent back. */
  inProgress?: EarlierStory;
}

const LESSONS =
  /^(?:code map|design notes|(?:spec )?change log|tasks|implementation notes|completion notes|file list|review findings|senior developer review)/i;

/** The sections of a work file from which a later story can learn. */
export function lessonsOf(file: WorkFile): string {
  return sectionsNamed(file, LESSONS).map(({ text }) => text.trim()).join("\n\n");
}

export function storyContext(index: StoryIndex, name: string): StoryContext {
  const story = index.require(name);
  const { epic } = story.row;
  const earlier = index.stories.slice(0, index.stories.indexOf(story))
    .filter(({ row }) => epic !== undefined && row.epic === epic)
    .flatMap((other) => {
      const file = workFileOf(other);
      return file ? { story: other, file } : [];
    });
  const at = earlier.findLastIndex(({ story, file }) => file.status === "done" || stateOf(story) === "done");
  const other = headingOfNumber(index, story);
  const nearer = earlier.slice(at + 1);
  return {
    story,
    text: plannedText(story.heading),
    sameNumber: other && { file: other.file, line: other.line, text: plannedText(other) ?? "" },
    epicContext: epic === undefined ? undefined : epicContext(index, epic),
    previous: at < 0 ? undefined : { ...earlier[at], notes: lessonsOf(earlier[at].file) },
    inReview: nearer.findLast(isInReview),
    inProgress: nearer.findLast((one) => !isInReview(one) && stateOf(one.story) === "in-progress"),
  };
}

function isInReview({ story, file }: EarlierStory): boolean {
  return file.status === "in-review" || stateOf(story) === "review";
}
