// What a change is audited against, and where its findings go.

import { join } from "node:path";
import { resolveDocumentPath } from "../config/document_path.ts";
import { projectLocations } from "../config/locations.ts";
import type { Project } from "../config/project.ts";
import { displayPath } from "../fs/paths.ts";
import { readText } from "../fs/read.ts";
import { sectionsOf } from "../markdown/sections.ts";
import { stat } from "../fs/stat.ts";
import { parseFrontMatter } from "../markdown/front_matter_yaml.ts";
import { isAccepted, stateOf, type StoryEntry, type StoryIndex, type WorkFile } from "../sprint/mod.ts";
import { TroupeError } from "../system/errors.ts";

/** Stands in for the work file of a story that has none. */
export interface PlannedStory {
  /** Its section of the epics, if it has one. */
  criteria?: { file: string; line: number; text: string };
  /** The file for its findings, which may not exist yet. */
  findings: string;
}

export function plannedStory(project: Project, { row, heading }: StoryEntry): PlannedStory {
  return {
    criteria: heading && { file: heading.file, line: heading.line, text: sectionAt(heading.file, heading.line) },
    findings: join(
      projectLocations(project).implementationArtifacts,
      "reviews",
      `findings-${row.key.replace(/[\\/:]/g, "-")}.md`,
    ),
  };
}

function sectionAt(file: string, line: number): string {
  return sectionsOf(readText(file)).find((section) => section.line === line)?.text ?? "";
}

/** A warning for each document in a work file's `context` that is not there. */
export function missingContext(project: Project, file: WorkFile): string[] {
  if (!file.fields.has("context")) return [];
  let context: unknown;
  try {
    context = parseFrontMatter(file.text, file.path).fields.context;
  } catch (error) {
    if (!(error instanceof TroupeError)) throw error;
    return [`The context documents of ${displayPath(file.path)} are not checked: its front matter is not valid YAML`];
  }
  const items: unknown[] = Array.isArray(context) ? context : [context];
  return items.filter((item) => typeof item === "string")
    .filter((path) => path && !path.includes("://") && !stat(resolveDocumentPath(path.replace(/#.*/s, ""), project)))
    .map((path) => `The context document ${path} is missing`);
}

/** A warning for each other story in progress whose files cannot be told apart, since no document names them. */
export function undocumentedWork(index: StoryIndex, story: StoryEntry | undefined, file?: WorkFile): string[] {
  if (file && isAccepted(file)) return [];
  return index.stories
    .filter((other) => other.row.key !== story?.row.key && stateOf(other) === "in-progress")
    .filter((other) => !file || !(other.spec || other.storyPath))
    .map(({ row }) => `The story ${row.key} is in progress too, and the diff may hold its changes`);
}
