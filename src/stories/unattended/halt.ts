// Ends a run that nobody watches: sets the status, and writes the result where an orchestrator looks for it.

import { dirname, join } from "node:path";
import { resolveDocumentPath } from "../../config/document_path.ts";
import { projectLocations } from "../../config/locations.ts";
import type { Project } from "../../config/project.ts";
import { oneLine, slugify } from "../../formats/words.ts";
import { withFileLock, withFolderLock } from "../../fs/flock.ts";
import { readBytes, readTextIfPresent } from "../../fs/read.ts";
import { isFile } from "../../fs/stat.ts";
import { newTextFile, saveText, writeAtomic } from "../../fs/write.ts";
import { fenced } from "../../markdown/fence.ts";
import { setFrontMatter } from "../../markdown/front_matter.ts";
import {
  AMBIGUOUS,
  isHandedOver,
  readSpecFolder,
  type SpecStatus,
  STORY_ID,
  type StoryEntry,
  storyFilesIn,
  StoryIndex,
  UNRESOLVED,
} from "../../sprint/mod.ts";
import { localDate, localTime } from "../../system/clock.ts";
import { TroupeError, UsageError } from "../../system/errors.ts";
import { notice } from "../../system/notices.ts";
import { type FolderAndId, newStoryPath } from "../folder_story.ts";
import { lastSection, RESULT, withSection } from "../record/sections.ts";
import { setSpec } from "../spec_set.ts";

export interface Halt {
  /** The spec, if the run has one. */
  path?: string;
  story?: string;
  inFolder?: FolderAndId;
  /** Names the result of a run with no spec. */
  title?: string;
  status: SpecStatus;
  /** The blocking condition. */
  reason?: string;
  summary?: string;
  /** What an operator still has to do. */
  actions: readonly string[];
  unreviewed: boolean;
  dryRun: boolean;
}

/** Writes the end of a run, and never the board. Returns the file that holds it. */
export function haltRun(project: Project, halt: Halt): string {
  const path = saveResult(project, halt);
  // A halt is known to be new by its file's time, so the file is written even when it says the same as before.
  if (!halt.dryRun) withFileLock(path, () => writeAtomic(path, readBytes(path)));
  return path;
}

function saveResult(project: Project, halt: Halt): string {
  const { status, actions, unreviewed, dryRun } = halt;
  const { path, isSpec } = resultFile(project, halt);
  if (isSpec) {
    const finish = (text: string, before: { text: string }): string => {
      const listed = actions.length ? setFrontMatter(text, "operator_actions", actions.map(oneLine)) : text;
      return withSection(listed, RESULT, formatResult(halt, before.text));
    };
    setSpec(project, { path, status, unreviewed, noBoard: true, finish, dryRun });
    return path;
  }
  if (status !== "blocked") {
    throw new TroupeError(`Cannot end the run as ${status}: it has no spec`, {
      hint: "Name the spec, or leave --status out and give the --reason.",
    });
  }
  const write = (): void => {
    const file = readTextIfPresent(path) ?? newTextFile(path);
    saveText(file, withSection(setFrontMatter(file.text, "status", status), RESULT, formatResult(halt, file.text)));
  };
  if (!dryRun) withFolderLock(dirname(path), write);
  return path;
}

/** Why a blocked spec stopped, as its result says. */
export function blockingCondition(text: string): string | undefined {
  return /^\W*Blocking condition\W*:[*_\s]*(.+)/im.exec(lastSection(text, RESULT)?.text ?? "")?.[1].trim();
}

function resultFile(project: Project, { path, story, inFolder, title }: Halt): { path: string; isSpec: boolean } {
  if (path !== undefined) {
    const located = resolveDocumentPath(path, project);
    if (isFile(located) && StoryIndex.of(project).open(located).kind === "spec") return { path: located, isSpec: true };
    notice(`${path} is no spec, so the result has a file of its own.`);
  }
  if (inFolder) return fileInFolder(resolveDocumentPath(inFolder.folder, project), inFolder.id);
  const spec = story === undefined ? undefined : unfinishedSpec(project, story);
  if (spec) return { path: spec, isSpec: true };
  const slug = slugify(title ?? story ?? "") || slugify(`${localDate()} ${localTime()}`);
  return { path: ownResultPath(project, slug), isSpec: false };
}

function ownResultPath(project: Project, slug: string): string {
  return join(projectLocations(project).implementationArtifacts, `bmad-build-auto-result-${slug}.md`);
}

/** The results of runs that stopped before the story had a spec. A run may have named it by its key or its number. */
export function earlierHalts(project: Project, { row, number }: StoryEntry): string[] {
  return [row.key, number].filter((name) => name !== undefined)
    .map((name) => ownResultPath(project, slugify(name))).filter((path) => isFile(path));
}

/** A story that cannot be found may be the very reason for the halt, so that is no error. */
function unfinishedSpec(project: Project, story: string): string | undefined {
  try {
    const { spec } = StoryIndex.of(project).require(story);
    return spec?.kind === "spec" && !isHandedOver(spec) ? spec.path : undefined;
  } catch (error) {
    if (!(error instanceof TroupeError)) throw error;
    notice(`${error.message}. The result has a file of its own.`);
  }
}

function fileInFolder(folder: string, id: string): { path: string; isSpec: boolean } {
  if (!STORY_ID.test(id)) {
    throw new UsageError(`Cannot use "${id}" for --id`, { hint: "An id has only letters, digits and dashes." });
  }
  const stub = (name: string): { path: string; isSpec: boolean } => (
    { path: join(folder, "stories", `${id}-${name}.md`), isSpec: false }
  );
  const story = readSpecFolder(folder)?.stories.find((one) => one.id.toLowerCase() === id.toLowerCase());
  if (!story) return stub(UNRESOLVED);
  const files = storyFilesIn(folder, id);
  if (files.length > 1) return stub(AMBIGUOUS);
  if (files.length) return { path: files[0], isSpec: story.files[0].kind === "spec" };
  return { path: newStoryPath(folder, story.id, story.title), isSpec: false };
}

/** A spec that is blocked again keeps its first reason, which is the one that someone has to settle. */
function formatResult({ status, reason, summary }: Halt, before: string): string {
  const lines = [`Status: ${status}`];
  if (reason) lines.push(`Blocking condition: ${oneLine(reason)}`);
  const earlier = status === "blocked" ? blockingCondition(before) : undefined;
  const paragraphs = [lines.join("\n"), asPlainText(summary?.trim() ?? "")];
  if (earlier && earlier !== oneLine(reason ?? "")) paragraphs.push(`It was blocked before by: ${earlier}`);
  if (earlier) paragraphs.push(earlierDetails(before, paragraphs));
  return paragraphs.filter(Boolean).join("\n\n");
}

/** What the last result said below its status and its condition, without what the new one says again. */
function earlierDetails(before: string, paragraphs: readonly string[]): string {
  const details = (lastSection(before, RESULT)?.text ?? "")
    .replace(/^.*/, "").replace(/^\W*Status\W*:.*/im, "").replace(/^\W*Blocking condition\W*:.*/im, "").trim();
  return paragraphs.includes(details) ? "" : details;
}

/** Fences a summary that could be read as a heading, a task or another status. */
function asPlainText(summary: string): string {
  if (!/^\s*(?:#|```|~~~|<!--|[-=]+\s*$)|^\W*(?:status|blocking condition)\W*:|\[.?\] /im.test(summary)) return summary;
  return fenced(summary, "text");
}
