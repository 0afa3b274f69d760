// Ends a code review in one step: its findings, what it defers, and the state of the work.

import { dirname, join } from "node:path";
import { projectLocations } from "../config/locations.ts";
import type { Project } from "../config/project.ts";
import { withFileLock } from "../fs/flock.ts";
import { displayPath } from "../fs/paths.ts";
import { readTextIfPresent } from "../fs/read.ts";
import { isFile } from "../fs/stat.ts";
import { newTextFile, saveText } from "../fs/write.ts";
import { deferWork, plannedStory } from "../review/mod.ts";
import {
  isAccepted,
  isHandedOver,
  type MoveResult,
  stateOf,
  type StoryEntry,
  StoryIndex,
  type WorkFile,
  workFileOf,
} from "../sprint/mod.ts";
import { setSpec, setStory, tasksOf } from "../stories/mod.ts";
import { TroupeError, UsageError } from "../system/errors.ts";
import { type Entries, parseEntries, withEntries } from "./findings_list.ts";

interface ReviewRecord {
  story?: string;
  spec?: string;
  /** Each line is a finding. None at all is a clean review. */
  rows: readonly string[];
  /** Record, and leave the work in review. */
  hold: boolean;
  dryRun: boolean;
}

export interface RecordedReview {
  story?: StoryEntry;
  work?: WorkFile;
  /** Where the findings are listed. */
  path: string;
  /** The boxes there that are still open. */
  open: string[];
  /** The items that the deferred work gained. */
  deferred: string[];
  /** Where the work goes. It is not set when the work stays where it is. */
  state?: "done" | "in-progress";
  /** Whether it was waiting for a code review. */
  wasInReview: boolean;
  row?: MoveResult;
  /** The files that a commit of this review holds. */
  files: string[];
}

export function recordReview(project: Project, request: ReviewRecord): RecordedReview {
  const { hold, dryRun } = request;
  const entries = parseEntries(request.rows);
  const index = StoryIndex.of(project);
  const { story, work, path } = findWork(index, request);
  const name = story?.row.key ?? work?.title;

  const { deferredWork, sprintStatus } = projectLocations(project);
  const listed = listFindings(path, `# Review of ${name}\n`, entries, dryRun);
  const deferred = deferWork(deferredWork, `code review of ${name}`, listed.deferred, dryRun);
  const wasInReview = story ? stateOf(story) === "review" : !!work && awaitsReview(work);
  const review: RecordedReview = { story, work, path, open: listed.open, deferred, wasInReview, files: [] };
  if (wasInReview && !hold) review.state = listed.open.length ? "in-progress" : "done";
  if (review.state && !dryRun) review.row = move(project, review, review.state);

  // An earlier call, one that held the findings, may have changed the deferred work.
  const files = [path, story?.storyPath ?? path, deferredWork, join(dirname(deferredWork), ".gitattributes")];
  if (review.row?.changed) files.push(sprintStatus);
  return { ...review, files: [...new Set(files)].filter((file) => isFile(file)) };
}

function findWork(index: StoryIndex, request: ReviewRecord): Pick<RecordedReview, "story" | "work" | "path"> {
  if (request.spec !== undefined && request.story === undefined) {
    const work = index.open(request.spec);
    return { story: index.storyOf(work), work, path: work.path };
  }
  if (request.story !== undefined && request.spec === undefined) {
    const story = index.require(request.story);
    const work = workFileOf(story);
    return { story, work, path: work?.path ?? plannedStory(index.project, story).findings };
  }
  throw new UsageError("Cannot record the review: it takes one of --story and --spec", {
    hint: "For a change that has neither, `troupe review defer` keeps what is put off.",
  });
}

function awaitsReview(work: WorkFile): boolean {
  return work.kind === "story" ? work.status === "review" : isHandedOver(work) && !isAccepted(work);
}

function listFindings(
  path: string,
  title: string,
  entries: Entries,
  dryRun: boolean,
): { open: string[]; deferred: string[] } {
  const edit = (): { open: string[]; deferred: string[] } => {
    const file = readTextIfPresent(path) ?? newTextFile(path);
    const before = file.text || title;
    const { text, deferred } = withEntries({ path, text: before }, entries);
    if (!dryRun && text !== before) saveText(file, text);
    return { open: tasksOf({ ...file, text }).filter(({ done }) => !done).map(({ text }) => text), deferred };
  };
  return dryRun ? edit() : withFileLock(path, edit);
}

function move(
  project: Project,
  { story, work, path }: RecordedReview,
  state: "done" | "in-progress",
): MoveResult | undefined {
  try {
    if (story || work?.kind === "story") {
      return setStory(project, { story: story?.row.key ?? path, state, force: false, dryRun: false }).row;
    }
    return setSpec(project, { path, status: state, close: state === "done", dryRun: false }).row;
  } catch (cause) {
    if (!(cause instanceof TroupeError)) throw cause;
    const hint = `${cause.hint ?? ""} Any findings are recorded in ${displayPath(path)}: run this again without them.`;
    throw new TroupeError(cause.message, { hint: hint.replace(" --force moves it anyway.", "").trim(), cause });
  }
}
