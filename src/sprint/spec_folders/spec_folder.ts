// A spec folder holds SPEC.md, stories.yaml, and in stories/ a spec for each story that was begun. It has no board.

import { basename, dirname, join } from "node:path";
import { projectLocations } from "../../config/locations.ts";
import type { Project } from "../../config/project.ts";
import { isHiddenOrArchive } from "../../fs/archived.ts";
import { listFolder, readTextIfPresent } from "../../fs/read.ts";
import { listFiles } from "../../fs/walk.ts";
import { compareNumbered } from "../../markdown/files.ts";
import type { Finding } from "../../system/finding.ts";
import { readWorkFile, STORY_LIST_FILE, type WorkFile } from "../story_index/work_file.ts";
import { type ListedStory, parseStoryList } from "./story_list.ts";

export interface FolderStory extends ListedStory {
  /** Its files in stories/. More than one is a fault. */
  files: WorkFile[];
  /** Its file's status; `backlog` with no file, and `ambiguous` with several. */
  status: string;
}

export interface SpecFolder {
  path: string;
  /** In running order. */
  stories: FolderStory[];
  /** What is wrong with its stories.yaml. */
  findings: Finding[];
}

/** The names of the files that a run leaves when it cannot tell which story it has. */
export const UNRESOLVED = "unresolved";
export const AMBIGUOUS = "ambiguous";

/** `undefined` when the folder has no stories.yaml. */
export function readSpecFolder(path: string): SpecFolder | undefined {
  const file = readTextIfPresent(join(path, STORY_LIST_FILE));
  if (!file) return undefined;
  const list = parseStoryList(file.text, file.path);
  const stories = list.stories.map((story) => {
    const files = storyFilesIn(path, story.id).map((one) => readWorkFile(one));
    if (!files.length) return { ...story, files, status: "backlog" };
    return { ...story, files, status: files.length > 1 ? "ambiguous" : files[0].status };
  });
  return { path, stories, findings: list.findings };
}

/** The spec folders below the output folder. */
export function findSpecFolders(project: Project): SpecFolder[] {
  const { outputFolder } = projectLocations(project);
  return listFiles(outputFolder, isHiddenOrArchive)
    .filter((name) => basename(name) === STORY_LIST_FILE)
    .sort(compareNumbered)
    .flatMap((name) => readSpecFolder(dirname(join(outputFolder, name))) ?? []);
}

/** The files named `stories/{id}-*.md`, in any case. */
export function storyFilesIn(folder: string, id: string): string[] {
  const stories = join(folder, "stories");
  return listFolder(stories).map(({ name }) => name)
    .filter((name) => name.toLowerCase().startsWith(`${id.toLowerCase()}-`) && name.endsWith(".md"))
    .sort(compareNumbered)
    .map((name) => join(stories, name));
}
