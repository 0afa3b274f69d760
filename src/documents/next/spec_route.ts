// The short route: a spec folder and its stories, with no PRD, epics or board.

import { dirname } from "node:path";
import { type Project, projectPath } from "../../config/project.ts";
import { shellWord } from "../../formats/shell.ts";
import { type FolderStory, isFinished, readSpecFolder, readState, type SpecFolder } from "../../sprint/mod.ts";
import { errorsAmong } from "../../system/finding.ts";
import type { FoundDocument } from "../find.ts";
import type { Repair } from "./building.ts";

/** The story that a spec folder has come to. */
export interface SpecStory {
  /** From the project's root. */
  folder: string;
  id: string;
  reason: string;
}

export interface SpecRoute {
  hasSpecs: boolean;
  hasStories: boolean;
  /** One for each folder that can go on. Those under way come first. */
  open: SpecStory[];
  /** What keeps each of the other unfinished folders from going on, and the command that shows more. */
  stuck: Repair[];
  /** The finished specs that have no stories.yaml, from the project's root. */
  unsplit: string[];
}

/** The statuses from which a build goes on by itself. */
const BUILDABLE = ["backlog", "draft", "ready-for-dev", "in-progress", "in-review", "review"];

export function specRouteOf(documents: readonly FoundDocument[], project: Project): SpecRoute {
  const specs = documents.filter(({ kind }) => kind === "spec");
  const route: SpecRoute = { hasSpecs: specs.length > 0, hasStories: false, open: [], stuck: [], unsplit: [] };
  const waiting: SpecStory[] = [];
  for (const { path, progress } of specs) {
    const listed = readSpecFolder(dirname(path));
    const folder = projectPath(dirname(path), project);
    if (!listed) {
      if (!progress.draft) route.unsplit.push(folder);
      continue;
    }
    route.hasStories = true;
    const story = listed.stories.find(({ status }) => !isFinished(readState("story", status)));
    const obstacle = obstacleIn(listed, story, project);
    if (obstacle) {
      route.stuck.push(obstacle);
    } else if (story) {
      const isNew = story.status === "backlog";
      const reason = `${isNew ? "build" : "resume"} story ${story.id} of ${folder}: ${story.title}`;
      (isNew ? waiting : route.open).push({ folder, id: story.id, reason });
    }
  }
  route.open.push(...waiting);
  return route;
}

/** The stories run in order, so one that needs a person holds up those after it. */
function obstacleIn(
  { path, findings }: SpecFolder,
  story: FolderStory | undefined,
  project: Project,
): Repair | undefined {
  const folder = projectPath(path, project);
  if (errorsAmong(findings).length) {
    return { summary: `mend stories.yaml in ${folder}.`, command: `troupe spec validate ${shellWord(folder)}` };
  }
  if (!story || BUILDABLE.includes(story.status)) return undefined;
  const files = story.files.map((file) => projectPath(file.path, project)).join(" and ");
  return {
    summary: `settle story ${story.id} of ${folder}, which is ${story.status || "without a status"}. See ${files}.`,
    command: `troupe story list --folder ${shellWord(folder)}`,
  };
}
