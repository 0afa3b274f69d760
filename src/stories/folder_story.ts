// Finds a story by its spec folder and its id.

import { basename, join } from "node:path";
import { resolveDocumentPath } from "../config/document_path.ts";
import type { Project } from "../config/project.ts";
import { slugify } from "../formats/words.ts";
import {
  AMBIGUOUS,
  type FolderStory,
  readSpecFolder,
  type SpecFolder,
  storyFilesIn,
  UNRESOLVED,
} from "../sprint/mod.ts";
import { TroupeError } from "../system/errors.ts";
import { errorsAmong, findingHeadline } from "../system/finding.ts";

export interface FolderAndId {
  folder: string;
  id: string;
}

/** A state in which no build can start. An orchestrator knows `condition` by its exact words. */
export class BlockedError extends TroupeError {
  constructor(readonly condition: string, file: string, hint: string) {
    super(`Cannot start the story: ${condition}`, { file, hint });
  }
}

export function requireFolderStory(
  project: Project,
  { folder: named, id }: FolderAndId,
): { folder: SpecFolder; story: FolderStory } {
  const path = resolveDocumentPath(named, project);
  const folder = readSpecFolder(path);
  if (!folder) throw new BlockedError("no stories.yaml found", path, "The skill bmad-spec splits a spec into stories.");
  const story = folder.stories.find((one) => one.id.toLowerCase() === id.toLowerCase());
  if (!story) {
    const [fault] = errorsAmong(folder.findings);
    const hint = fault
      ? `Mend ${findingHeadline(fault)}.`
      : `Its ids are: ${folder.stories.map(({ id }) => id).join(", ")}.`;
    throw new BlockedError("story id not found in stories.yaml", path, hint);
  }
  if (story.files.length > 1) {
    const names = story.files.map((file) => basename(file.path)).join(", ");
    throw new BlockedError("ambiguous story file match", path, `Keep only one of these in stories/: ${names}.`);
  }
  return { folder, story };
}

/** The path for the first file of a story. A second one would make its id ambiguous. */
export function newStoryPath(folder: string, id: string, title: string): string {
  const [existing] = storyFilesIn(folder, id);
  if (existing) {
    throw new TroupeError(`Cannot start a spec: story ${id} has a file already`, {
      file: existing,
      hint: "Go on with that one, or delete it to start again.",
    });
  }
  const slug = slugify(title) || "story";
  return join(folder, "stories", `${id}-${slug === UNRESOLVED || slug === AMBIGUOUS ? `${slug}-story` : slug}.md`);
}
