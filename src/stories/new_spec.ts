import { join } from "node:path";
import { resolveDocumentPath } from "../config/document_path.ts";
import { projectLocations } from "../config/locations.ts";
import type { Project } from "../config/project.ts";
import { freeName } from "../documents/mod.ts";
import { lineEnd, withLineEnds } from "../formats/lines.ts";
import { oneLine, slugify } from "../formats/words.ts";
import { withFolderLock } from "../fs/flock.ts";
import { relativePosix } from "../fs/paths.ts";
import { listFolder, type TextFile } from "../fs/read.ts";
import { stat } from "../fs/stat.ts";
import { writeAtomic } from "../fs/write.ts";
import {
  type FrontMatterEdits,
  frontMatterFields,
  setFrontMatter,
  splitFrontMatter,
} from "../markdown/front_matter.ts";
import { parseFrontMatter } from "../markdown/front_matter_yaml.ts";
import { readStoryNumber, type StoryEntry, StoryIndex } from "../sprint/mod.ts";
import { TroupeError, UsageError } from "../system/errors.ts";
import { notice } from "../system/notices.ts";
import { type FolderAndId, newStoryPath, requireFolderStory } from "./folder_story.ts";
import { seedFrom } from "./template.ts";

interface NewSpec {
  /** A story of a spec folder has one already. */
  title?: string;
  type: string;
  story?: string;
  inFolder?: FolderAndId;
  ticket?: string;
  template?: string;
  /** Takes the place of the template's text below the front matter. */
  body?: string;
  oneShot: boolean;
  context: readonly string[];
  warnings: readonly string[];
  dryRun: boolean;
}

export const SPEC_TEMPLATE = "bmad-build/spec-template.md";
const ONE_SHOT_TEMPLATE = "bmad-build/oneshot-template.md";

/** Writes a draft: under a free name, or in a spec folder under its story's id. */
export function newSpec(project: Project, request: NewSpec): { path: string; story?: StoryEntry } {
  const { inFolder, dryRun } = request;
  const listed = inFolder && requireFolderStory(project, inFolder);
  const title = oneLine(request.title ?? listed?.story.title ?? "");
  if (!title) {
    throw new UsageError("Cannot name the spec: TITLE is empty", { hint: "Say in a few words what it does." });
  }
  const story = request.story === undefined ? undefined : StoryIndex.of(project).require(request.story);
  const slug = specSlug(title, story, request.ticket);
  // Without `none`, a name such as `spec-2-3-split` would be taken for story 2.3's.
  const storyKey = story?.row.key ?? (!listed && readStoryNumber(slug) ? "none" : undefined);
  const text = draftText(project, request, title, storyKey);

  const folder = listed?.folder.path ?? projectLocations(project).implementationArtifacts;
  const create = (): string => {
    const path = listed ? newStoryPath(folder, listed.story.id, title) : freeSpecPath(folder, slug);
    if (!dryRun) writeAtomic(path, text);
    return path;
  };
  return { path: dryRun ? create() : withFolderLock(folder, create), story };
}

function specSlug(title: string, story: StoryEntry | undefined, ticket: string | undefined): string {
  const number = story?.number?.replaceAll(".", "-");
  const lead = [number, ticket].map((part) => slugify(part ?? "", 20)).filter(Boolean);
  // A title such as "Story 1.2: Lamp" does not say its number twice.
  const words = lead.reduce((slug, part) => `${slug}-`.replace(new RegExp(`^(?:story-)?${part}-`), ""), slugify(title));
  return [...lead, slugify(words)].filter(Boolean).join("-") || "untitled";
}

function freeSpecPath(folder: string, slug: string): string {
  const taken = new Set(listFolder(folder).map(({ name }) => name.normalize("NFC").toLowerCase()));
  return join(folder, freeName(`spec-${slug}.md`, (name) => taken.has(name)));
}

function draftText(project: Project, request: NewSpec, title: string, storyKey: string | undefined): string {
  const { oneShot, template, type, body, warnings } = request;
  const seeded = seedFrom(project, template, oneShot ? ONE_SHOT_TEMPLATE : SPEC_TEMPLATE, [["title", title], [
    "type",
    type,
  ]]);
  const fields: FrontMatterEdits = [["title", title], ["status", "draft"]];
  // Earlier releases spell the route with a dash. Only a template that is named may choose BMad Method's spelling.
  const namesRoute = template !== undefined && frontMatterFields(seeded.text).get("route") === "oneshot";
  if (oneShot && !namesRoute) fields.push(["route", "one-shot"]);
  if (storyKey) fields.push(["story", storyKey]);
  if (warnings.length) fields.push(["warnings", [...new Set(warnings)]]);
  fields.push(...contextField(project, request.context, seeded));
  const text = fields.reduce((edited, [key, value]) => setFrontMatter(edited, key, value), seeded.text);
  if (body === undefined) return text;

  const given = splitFrontMatter(body);
  if (given.head) notice("The front matter in --body was left out: a spec's comes from its template and the flags.");
  return splitFrontMatter(text).head + withLineEnds(`\n${given.body.trim()}\n`, lineEnd(text));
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
