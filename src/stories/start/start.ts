// Gathers all that a build needs before it reads the code, so that one command can print it.

import { join } from "node:path";
import { resolveDocumentPath } from "../../config/document_path.ts";
import { projectLocations } from "../../config/locations.ts";
import type { Project } from "../../config/project.ts";
import { readText, readTextIfPresent } from "../../fs/read.ts";
import { isFile } from "../../fs/stat.ts";
import { splitFrontMatter } from "../../markdown/front_matter.ts";
import { parseFrontMatter } from "../../markdown/front_matter_yaml.ts";
import { estimateTokens } from "../../markdown/prose.ts";
import { type DeferredItem, plannedStory, readDeferred } from "../../review/mod.ts";
import { type FolderStory, SPEC_STATUSES, type StoryEntry, StoryIndex, type WorkFile } from "../../sprint/mod.ts";
import { TroupeError } from "../../system/errors.ts";
import { notice } from "../../system/notices.ts";
import { tasksOf } from "../checks.ts";
import { planningFiles } from "../epic_context.ts";
import { BlockedError, type FolderAndId, requireFolderStory } from "../folder_story.ts";
import { SPEC_TEMPLATE } from "../new_spec.ts";
import { type StoryContext, storyContext } from "../story_context.ts";
import { seedFrom } from "../template.ts";
import { earlierHalts } from "../unattended/halt.ts";
import { readWorkingTree, type WorkingTree } from "./working_tree.ts";

interface StartRequest {
  /** A story's number or key, or the path of a spec or a story file. A plain request has none. */
  work?: string;
  inFolder?: FolderAndId;
  templates: readonly string[];
}

/** A story of a spec folder, with what stands around it. */
export interface FolderContext {
  story: FolderStory;
  /** SPEC.md and its companions. */
  documents: string[];
  /** The other stories that have a file. */
  siblings: FolderStory[];
}

export interface Start {
  /** The spec that the work has already. */
  spec?: WorkFile;
  story?: StoryContext;
  folder?: FolderContext;
  /** What a code review left open, wherever it wrote it. */
  findings: { file: string; line: number; text: string }[];
  /** The files in which earlier runs said why they could not plan the story. */
  halts: string[];
  planning: { path: string; tokens: number }[];
  deferred: DeferredItem[];
  tree?: WorkingTree;
  /** Each template's text below its front matter. */
  skeletons: { path: string; text: string }[];
}

/** Writes nothing. Throws a `BlockedError` for a story of a spec folder that cannot be built as it stands. */
export function startBuild(project: Project, { work, inFolder, templates }: StartRequest): Start {
  const index = StoryIndex.of(project);
  const folder = inFolder && folderContext(project, inFolder);
  const { spec, story } = folder ? { spec: folder.story.files[0], story: undefined } : findWork(index, work);
  const skeletons = (templates.length ? templates : [undefined]).map((path) => seedFrom(project, path, SPEC_TEMPLATE));
  const context = story && storyContext(index, story.row.key);
  const needsPlanning = !folder && context?.epicContext?.state !== "fresh";
  return {
    spec,
    story: context,
    folder,
    findings: openFindings(project, spec, story),
    halts: story ? earlierHalts(project, story) : [],
    planning: needsPlanning
      ? planningFiles(index).map((path) => ({ path, tokens: estimateTokens(readText(path).text) }))
      : [],
    deferred: readDeferred(projectLocations(project).deferredWork).filter(({ open }) => open),
    tree: readWorkingTree(project),
    skeletons: skeletons.map(({ path, text }) => ({ path, text: splitFrontMatter(text).body.trim() })),
  };
}

function findWork(index: StoryIndex, name: string | undefined): { spec?: WorkFile; story?: StoryEntry } {
  if (name === undefined) return {};
  const file = /\.md$/i.test(name) ? index.open(name) : undefined;
  const story = file ? index.storyOf(file) : index.require(name);
  return { spec: [file, story?.spec].find((one) => one?.kind === "spec"), story };
}

function openFindings(project: Project, spec: WorkFile | undefined, story: StoryEntry | undefined): Start["findings"] {
  const findingsFile = story && plannedStory(project, story).findings;
  const files = [spec, ...[story?.storyPath, findingsFile].map((path) => path ? readTextIfPresent(path) : undefined)];
  return files.filter((file) => file !== undefined).flatMap((file) =>
    tasksOf(file)
      .filter(({ done, isFinding }) => !done && (isFinding || file.path === findingsFile))
      .map(({ line, text }) => ({ file: file.path, line, text }))
  );
}

function folderContext(project: Project, inFolder: FolderAndId): FolderContext {
  const { folder, story } = requireFolderStory(project, inFolder);
  const contract = join(folder.path, "SPEC.md");
  if (!isFile(contract)) throw new BlockedError("no epic spec found", contract, "The skill bmad-spec writes it.");
  const [file] = story.files;
  if (file && !SPEC_STATUSES.some((status) => status === file.status)) {
    const hint = `Give it one of these: ${SPEC_STATUSES.join(", ")}.`;
    throw new BlockedError("unrecognized status in existing story file", file.path, hint);
  }
  return {
    story,
    documents: [contract, ...companionsOf(project, folder.path, contract)],
    siblings: folder.stories.filter((other) => other !== story && other.files.length),
  };
}

/** A companion's path starts at the spec folder, or else at the project's root. */
function companionsOf(project: Project, folder: string, contract: string): string[] {
  try {
    const { companions } = parseFrontMatter(readText(contract).text, contract).fields;
    const names = (Array.isArray(companions) ? companions : [companions]).filter((name) => typeof name === "string");
    return names.map((name) => isFile(join(folder, name)) ? join(folder, name) : resolveDocumentPath(name, project));
  } catch (error) {
    if (!(error instanceof TroupeError)) throw error;
    notice(`The companions of SPEC.md are not listed. ${error.message}.`);
    return [];
  }
}
