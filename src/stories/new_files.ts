// New specs and story files.

import { basename, dirname, join } from "node:path";
import { resolveDocumentPath } from "../config/document_path.ts";
import { projectLocations } from "../config/locations.ts";
import type { Project } from "../config/project.ts";
import { freeName, standardValues } from "../documents/mod.ts";
import { slugify } from "../formats/words.ts";
import { withFolderLock } from "../fs/flock.ts";
import { relativePosix } from "../fs/paths.ts";
import { listFolder, readText, type TextFile } from "../fs/read.ts";
import { stat } from "../fs/stat.ts";
import { writeAtomic } from "../fs/write.ts";
import { type FrontMatterEdits, setFrontMatter } from "../markdown/front_matter.ts";
import { parseFrontMatter } from "../markdown/front_matter_yaml.ts";
import { fillTemplate } from "../markdown/template.ts";
import { hintedFolder, isFinished, readStoryNumber, stateOf, type StoryEntry, StoryIndex } from "../sprint/mod.ts";
import { EMBEDDED_MODULES } from "../system/build.ts";
import { formatLocation, TroupeError, UsageError } from "../system/errors.ts";
import { notice } from "../system/notices.ts";
import { headingOfNumber, plannedParts, plannedText } from "./planned_story.ts";
import { withStoryIndex } from "./transition.ts";

interface NewSpec {
  title: string;
  type: string;
  story?: string;
  ticket?: string;
  template?: string;
  oneShot: boolean;
  context: readonly string[];
  dryRun: boolean;
}

/** Writes a draft under a free name. */
export function newSpec(project: Project, request: NewSpec): { path: string; story?: StoryEntry } {
  const title = request.title.replace(/\s+/g, " ").trim();
  if (!title) {
    throw new UsageError("Cannot name the spec: TITLE is empty", { hint: "Say in a few words what it does." });
  }
  const story = request.story === undefined ? undefined : StoryIndex.of(project).require(request.story);
  const number = story?.number?.replaceAll(".", "-");
  const lead = [number, request.ticket].map((part) => slugify(part ?? "", 20)).filter(Boolean);
  // A title such as "Story 1.2: Lamp" does not say its number twice.
  const words = lead.reduce((slug, part) => `${slug}-`.replace(new RegExp(`^(?:story-)?${part}-`), ""), slugify(title));
  const slug = [...lead, slugify(words)].filter(Boolean).join("-") || "untitled";

  const shipped = `bmad-build/${request.oneShot ? "oneshot" : "spec"}-template.md`;
  const seeded = fill(project, request.template, shipped, [["title", title], ["type", request.type]]);
  const fields: FrontMatterEdits = [["title", title], ["status", "draft"]];
  if (request.oneShot) fields.push(["route", "one-shot"]);
  // Without this, a name such as `spec-2-3-split` would be taken for story 2.3's.
  if (story || readStoryNumber(slug)) fields.push(["story", story?.row.key ?? "none"]);
  fields.push(...contextField(project, request.context, seeded));
  const text = fields.reduce((edited, [key, value]) => setFrontMatter(edited, key, value), seeded.text);

  const folder = projectLocations(project).implementationArtifacts;
  const create = (): string => {
    const taken = new Set(listFolder(folder).map(({ name }) => name.normalize("NFC").toLowerCase()));
    const path = join(folder, freeName(`spec-${slug}.md`, (name) => taken.has(name)));
    if (!request.dryRun) writeAtomic(path, text);
    return path;
  };
  return { path: request.dryRun ? create() : withFolderLock(folder, create), story };
}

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
    const { text } = fill(project, template, "bmad-create-story/story-template.md", [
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

/** A spec's `context` with these documents added, spelled so that they hold on every machine. */
export function contextField(project: Project, paths: readonly string[], { text, path }: TextFile): FrontMatterEdits {
  if (!paths.length) return [];
  const added = paths.map((given) => {
    const file = resolveDocumentPath(given, project);
    if (stat(file)) return `{project-root}/${relativePosix(project.root, file)}`;
    throw new TroupeError("Cannot add it to the context: there is no such file", { file, hint: "Check the path." });
  });
  const context = parseFrontMatter(text, path).fields.context || [];
  const present = Array.isArray(context) ? context : [context];
  if (present.every((item) => typeof item === "string")) return [["context", [...new Set([...present, ...added])]]];
  throw new TroupeError("Cannot add to the context: it holds more than a list of paths", {
    file: path,
    hint: "Quote each path that starts with a brace.",
  });
}

function fill(project: Project, template: string | undefined, shipped: string, values: [string, string][]): TextFile {
  const path = template === undefined ? join(EMBEDDED_MODULES, "bmm", shipped) : resolveDocumentPath(template, project);
  const file = readText(path, "Check the template's path.");
  return { ...file, text: fillTemplate(file.text, new Map([...standardValues(project), ...values])) };
}
