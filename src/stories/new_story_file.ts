import { basename, dirname, join } from "node:path";
import type { Project } from "../config/project.ts";
import { withFolderLock } from "../fs/flock.ts";
import { stat } from "../fs/stat.ts";
import { writeAtomic } from "../fs/write.ts";
import { hintedFolder, isFinished, stateOf, type StoryEntry, type StoryIndex } from "../sprint/mod.ts";
import { formatLocation } from "../system/errors.ts";
import { notice } from "../system/notices.ts";
import { headingOfNumber, plannedParts, plannedText } from "./planned_story.ts";
import { seedFrom } from "./template.ts";
import { withStoryIndex } from "./transition.ts";

/** Writes a story's file beside the others, unless it has one. The row stays until the file is ready. */
export function newStoryFile(
  project: Project,
  name: string,
  { template, dryRun }: { template?: string; dryRun: boolean },
): { path: string; created: boolean; story: StoryEntry } {
  return withStoryIndex(project, (index) => {
    const story = index.require(name);
    if (story.storyPath) return { path: story.storyPath, created: false, story };
    const { key, epic = "" } = story.row;
    const { statement, criteria } = plannedParts(plannedText(story.heading) ?? "");
    const other = headingOfNumber(index, story);
    if (other) {
      const where = formatLocation(other.file, other.line);
      notice(
        `${where}: Story ${other.number} is "${other.title}" there, and not ${key}, so nothing is copied from it.`,
      );
    }
    const { text } = seedFrom(project, template, "bmad-create-story/story-template.md", [
      ["story_key", key],
      ["story_number", story.number ?? key],
      ["story_title", story.title],
      ["epic", epic],
      ["story_statement", statement || "As a {role}, I want {capability}, so that {benefit}."],
      ["acceptance_criteria", criteria || "1. {a_situation_an_action_and_its_observable_result}"],
    ]);
    const folder = folderFor(index, epic);
    const path = join(folder, `${key.replace(/[\\/:*?"<>|\p{Cc}]+|^\./gu, "-")}.md`);
    if (stat(path)) return { path, created: false, story };
    const state = stateOf(story);
    if (isFinished(state)) notice(`${key} is ${state} on the board, and its new file starts in the backlog.`);
    if (!dryRun) withFolderLock(folder, () => writeAtomic(path, text));
    return { path, created: true, story };
  });
}

/** Beside the epic's other story files, or those of an epic without its own folder, or else where the board says. */
function folderFor({ stories, sprint, board }: StoryIndex, epic: string): string {
  const files = stories.flatMap(({ row, storyPath }) =>
    storyPath ? { epic: row.epic, folder: dirname(storyPath) } : []
  );
  const sibling = files.findLast((file) => file.epic === epic);
  const shared = files.findLast(({ folder }) => !/\d/.test(basename(folder)));
  return sibling?.folder ?? sprint.configuredStories[0] ?? shared?.folder ?? hintedFolder(sprint, board) ??
    dirname(sprint.statusFile);
}
