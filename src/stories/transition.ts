// A story's documents and its row change together, or not at all.

import { dirname } from "node:path";
import { projectLocations } from "../config/locations.ts";
import type { Project } from "../config/project.ts";
import { withFileLock } from "../fs/flock.ts";
import type { TextFile } from "../fs/read.ts";
import { isFolder } from "../fs/stat.ts";
import { saveText } from "../fs/write.ts";
import { type FrontMatterEdits, setFrontMatter } from "../markdown/front_matter.ts";
import { handoverRecord, startRecord } from "../review/mod.ts";
import {
  addStatusLine,
  applyMove,
  baselineOf,
  editBoard,
  isHandedOver,
  isUnattended,
  loopsOf,
  type MoveResult,
  replaceStatus,
  type State,
  type StoryEntry,
  StoryIndex,
  type WorkFile,
} from "../sprint/mod.ts";
import { RESULT, withoutSection } from "./record/sections.ts";

const ENDS_RUN = ["done", "blocked", "awaiting-operator"];

export interface Rewrite {
  file: TextFile;
  text: string;
}

export interface RowMove {
  story: StoryEntry;
  state: State;
  force: boolean;
}

/** Reads the story index and runs `work` under the board's lock, so that what it decides still holds when it writes. */
export function withStoryIndex<T>(project: Project, work: (index: StoryIndex) => T): T {
  const { sprintStatus } = projectLocations(project);
  const run = (): T => work(StoryIndex.of(project));
  return isFolder(dirname(sprintStatus)) ? withFileLock(sprintStatus, run) : run();
}

/**
 * Saves the documents and moves the row, putting back what it saved if anything fails. The row goes last: should the
 * process die in between, the same command finishes the move.
 */
export function saveTogether(
  { sprint }: StoryIndex,
  rewrites: readonly Rewrite[],
  move: RowMove | undefined,
  dryRun: boolean,
): MoveResult | undefined {
  const writeRow = (dryRun: boolean): MoveResult | undefined => {
    if (!move?.story.onBoard) return undefined;
    return editBoard(sprint, { dryRun }, (draft) => applyMove(draft, { ...move, story: move.story.row.key }));
  };
  const save = (file: TextFile, text: string): boolean => withFileLock(file.path, () => saveText(file, text));

  // A board that would refuse the move does so here, before any file is written.
  const preview = writeRow(true);
  if (dryRun) return preview;
  const saved: Rewrite[] = [];
  try {
    for (const rewrite of rewrites) if (save(rewrite.file, rewrite.text)) saved.push(rewrite);
    return writeRow(false);
  } catch (error) {
    for (const { file, text } of saved) save({ ...file, text }, file.text);
    throw error;
  }
}

/** The fields that a move records: HEAD at the start of the work and at its handover, and how often it was sent back. */
export function progressFields(project: Project, file: WorkFile, status: string): FrontMatterEdits {
  const fields: FrontMatterEdits = [];
  if (status === file.status) return fields;
  if (status === "in-progress") fields.push(...baselineFields(project, file));
  if (isSentBack(file, status)) fields.push(["review_loop_iteration", loopsOf(file) + 1]);
  if (status !== "done") fields.push(...reopenFields(file));
  if (isHandedOver({ ...file, status }) && !isHandedOver(file)) fields.push(...handoverRecord(project, file));
  return fields;
}

/** The baseline is recorded once. But an orchestrator that has undone an attempt sets its spec back to ready-for-dev. */
function baselineFields(project: Project, file: WorkFile): FrontMatterEdits {
  const isRetry = isUnattended(file) && file.status === "ready-for-dev";
  if (!isRetry && (baselineOf(file) || wasInReview(file))) return [];
  const name = isUnattended(file) || file.fields.has("baseline_revision") ? "baseline_revision" : "baseline_commit";
  return startRecord(project).map(([key, value]) => [key === "baseline_commit" ? name : key, value]);
}

/** Clears the fields that closing the work recorded. */
export function reopenFields({ fields }: WorkFile): FrontMatterEdits {
  return ["head_at_close", "closed_diff"].filter((key) => fields.get(key)).map((key) => [key, ""]);
}

/** Whether a move sends work back from a review. */
export function isSentBack(file: WorkFile, status: string): boolean {
  return wasInReview(file) && ["draft", "ready-for-dev", "in-progress"].includes(status);
}

/** The file's text with a new status, wherever it states one, and with these fields. */
export function withStatus(file: WorkFile, status: string, fields: FrontMatterEdits = []): string {
  // The result of the last run is out of date once the work goes on.
  let text = ENDS_RUN.includes(status) ? file.text : withoutSection(file.text, RESULT);
  if (status !== file.status) {
    const inFront = file.fields.has("status");
    if (file.kind === "story") text = replaceStatus(text, status) ?? (inFront ? text : addStatusLine(text, status));
    if (inFront) text = setFrontMatter(text, "status", status);
  }
  return fields.filter(([key, value]) => file.fields.get(key) !== value)
    .reduce((edited, [key, value]) => setFrontMatter(edited, key, value), text);
}

function wasInReview(file: WorkFile): boolean {
  return file.status === "in-review" || isHandedOver(file);
}
