import type { Project } from "../config/project.ts";
import { displayPath } from "../fs/paths.ts";
import type { FrontMatterEdits } from "../markdown/front_matter.ts";
import {
  changesetHash,
  changeSoFar,
  checkReviewOrder,
  closingRecord,
  linkReviewOrder,
  reviewOrderOf,
  UNREVIEWED,
} from "../review/mod.ts";
import {
  isAccepted,
  isOneShot,
  isUnapproved,
  isUnattended,
  loopsOf,
  type MoveResult,
  movesBack,
  readWorkFile,
  rowStateOf,
  type SpecStatus,
  stateOf,
  type StoryEntry,
  type StoryIndex,
  type WorkFile,
} from "../sprint/mod.ts";
import { TroupeError } from "../system/errors.ts";
import type { Finding } from "../system/finding.ts";
import {
  errorIn,
  finishedFile,
  frozenChanges,
  openQuestions,
  openTasks,
  placeholders,
  refuseMove,
  specReadiness,
} from "./checks.ts";
import { frozenHash, matchesFrozenHash } from "./frozen.ts";
import { contextField } from "./new_spec.ts";
import { type BuildProgress, withProgress } from "./record/progress.ts";
import { keepReviewOrder, needsReviewOrder } from "./record/review_order.ts";
import {
  isSentBack,
  progressFields,
  type Rewrite,
  type RowMove,
  saveTogether,
  withStatus,
  withStoryIndex,
} from "./transition.ts";
import { withRunFields } from "./unattended/fields.ts";

const MAX_REVIEW_LOOPS = 5;

export interface SpecMove {
  path: string;
  status: SpecStatus;
  /** Link it to this story. */
  story?: string;
  /** Documents to add to its `context`. */
  context?: readonly string[];
  /** Accept the frozen part as it now stands. */
  refreeze?: boolean;
  /** Its review was not a full one. */
  unreviewed?: boolean;
  /** A code review has accepted it. For a spec with no story. */
  close?: boolean;
  /** Leave the board and the story file as they are. */
  noBoard?: boolean;
  /** What to write into it before it is checked. */
  progress?: BuildProgress;
  /** A last change to its text, saved with the move. */
  finish?: (text: string, before: WorkFile) => string;
  force?: boolean;
  dryRun: boolean;
}

export interface SpecMoved {
  spec: WorkFile;
  changed: boolean;
  story?: StoryEntry;
  row?: MoveResult;
  /** What was recorded beside the status. */
  fields: FrontMatterEdits;
  /** Warnings, and the errors that `force` passed over. */
  findings: Finding[];
}

/** Moves a spec, and with it the row and the story file of its story, where there are any. */
export function setSpec(project: Project, request: SpecMove): SpecMoved {
  return withStoryIndex(project, (index) => {
    const { status, force = false, context = [], progress, finish } = request;
    const spec = openSpec(index, request.path);
    const story = request.story === undefined ? index.storyOf(spec) : index.require(request.story);
    if (request.close && story) {
      throw new TroupeError("Cannot close it on its own: it belongs to a story", {
        file: spec.path,
        hint: `Use \`troupe story set ${story.row.key} done\`.`,
      });
    }
    const edited = { ...spec, text: progress ? withProgress(spec, progress) : spec.text };
    if (status === "done") edited.text = linkReviewOrder(edited, project.root);
    const findings = checkMove(edited, request);
    refuseMove(displayPath(spec.path), status, findings, force);

    const fields: FrontMatterEdits = story && request.story !== undefined ? [["story", story.row.key]] : [];
    fields.push(...contextField(project, context, spec), ...approval(spec, request), ...growth(spec, status));
    fields.push(...progressFields(project, spec, status), ...reviewRecord(project, spec, request));
    if (request.close && !isAccepted(spec)) {
      fields.push(...closingRecord(project, changeSoFar(project, spec, index.workFiles())));
    }
    let text = withStatus(edited, status, fields);
    if (isUnattended(spec)) text = withRunFields(text, spec, status, request.unreviewed);
    const rewrites: Rewrite[] = [{ file: spec, text: finish ? finish(text, spec) : text }];

    const move = story && !request.noBoard ? rowMove(story, status, force) : undefined;
    if (move?.story.storyPath && (move.force || !movesBack("story", stateOf(move.story), move.state))) {
      const file = readWorkFile(move.story.storyPath);
      const finished = finishedFile(file, move.state);
      if (finished) findings.push({ ...finished, severity: "warning" });
      if (!finished || force) rewrites.push({ file, text: withStatus(file, move.state) });
    }
    const row = saveTogether(index, rewrites, move, request.dryRun);
    const changed = !!row?.changed || rewrites.some(({ file, text }) => text !== file.text);
    return { spec, changed, story, row, fields, findings };
  });
}

export function openSpec(index: StoryIndex, path: string): WorkFile {
  const file = index.open(path);
  if (file.kind === "spec") return file;
  throw new TroupeError("Cannot read it as a spec: that takes a name like spec-*.md and a status in the front matter", {
    file: file.path,
    hint: "For a story file, use `troupe story set`. `troupe spec new` starts a spec.",
  });
}

/** Where a spec's new status takes its story, if anywhere. */
function rowMove(story: StoryEntry, status: SpecStatus, force: boolean): RowMove | undefined {
  if (status === "blocked" || status === "awaiting-operator") return undefined;
  const now = stateOf(story);
  // Planning a started story again is part of the work on it.
  const isUnderWay = now === "in-progress" || now === "review";
  const state = isUnderWay && status !== "done" ? "in-progress" : rowStateOf(status);
  // Work that starts again takes its story out of review. Any other move back is the user's to force.
  const leavesReview = now === "review" && state === "in-progress";
  return state && { story, state, force: force || leavesReview };
}

function checkMove(spec: WorkFile, { status, refreeze, close }: SpecMove): Finding[] {
  const findings: Finding[] = [];
  if (spec.status === "in-review" && isSentBack(spec, status) && loopsOf(spec) >= MAX_REVIEW_LOOPS) {
    const message = `Its review has already sent it back ${loopsOf(spec)} times`;
    findings.push(errorIn(spec, "too-many-loops", message, "Stop, and let the user decide how to go on."));
  }
  if (status === "draft" || status === "blocked") return findings;
  if (!refreeze) findings.push(...frozenChanges(spec));
  if (status === spec.status) return close ? [...findings, ...openTasks(spec)] : findings;
  // A plan must be complete when it is approved; a one-shot spec is only a record, written last.
  if (!isOneShot(spec) && isUnapproved(spec)) findings.push(...specReadiness(spec));
  if (isOneShot(spec) && isUnapproved(spec)) findings.push(...openQuestions(spec));
  if (isOneShot(spec) && status === "done") findings.push(...placeholders(spec));
  if (status === "in-review" || status === "done") findings.push(...openTasks(spec));
  if (status !== "done") return findings;
  if (reviewOrderOf(spec) || !needsReviewOrder(spec)) return [...findings, ...checkReviewOrder(spec)];
  const hint = "Give one with --order, or end it with a section called Suggested Review Order.";
  return [...findings, errorIn(spec, "no-trail", "It has no review order", hint)];
}

/** A one-shot that goes back to draft has grown, and needs a plan. It keeps its baseline, and so its code. */
function growth(spec: WorkFile, status: SpecStatus): FrontMatterEdits {
  return isOneShot(spec) && status === "draft" && spec.status !== "draft"
    ? [["route", "dispatch"], ...keepReviewOrder(spec)]
    : [];
}

/**
 * Leaving the draft is the approval. A spec that another tool approved is frozen as it is first seen, and the hash of an
 * earlier release is renewed while it still holds.
 */
function approval(spec: WorkFile, { status, refreeze }: SpecMove): FrontMatterEdits {
  // A draft is not frozen. Without its hash, it is still known for a draft after it was blocked.
  if (status === "blocked") {
    return spec.status === "draft" && spec.fields.get("frozen_hash") ? [["frozen_hash", ""]] : [];
  }
  if (status === "draft") return [];
  const hash = frozenHash(spec.text);
  const recorded = spec.fields.get("frozen_hash");
  const isIntact = !recorded || matchesFrozenHash(spec.text, recorded);
  const isDue = refreeze || isUnapproved(spec) || (isIntact && recorded !== hash && status !== spec.status);
  return isDue && (hash || recorded) ? [["frozen_hash", hash ?? ""]] : [];
}

/** Which code the review saw, so that a later code review can tell whether it has anything new to read. */
function reviewRecord(project: Project, spec: WorkFile, { status, unreviewed }: SpecMove): FrontMatterEdits {
  if (status !== "done" || (spec.status === "done" && !unreviewed)) return [];
  const wasReviewed = spec.status === "in-review" || (isOneShot(spec) && spec.status === "in-progress");
  if (unreviewed || !wasReviewed) return [["reviewed_diff", UNREVIEWED]];
  const change = changeSoFar(project, spec);
  if (!change) return spec.fields.has("reviewed_diff") ? [["reviewed_diff", ""]] : [];
  return [["reviewed_diff", changesetHash(change)]];
}
