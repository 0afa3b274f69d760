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
import { blanks, error, frozenHash, openTasks, refuseMove, specReadiness, tampering } from "./checks.ts";
import { contextField } from "./new_files.ts";
import {
  isReturn,
  milestones,
  type Rewrite,
  type RowMove,
  saveTogether,
  withCatalog,
  withStatus,
} from "./transition.ts";

const MOST_LOOPS = 5;

export interface SpecMove {
  path: string;
  status: SpecStatus;
  /** Link it to this story. */
  story?: string;
  /** Documents to add to its `context`. */
  context: readonly string[];
  /** Take the frozen part as it now stands. */
  approve: boolean;
  /** Its review was not a full one. */
  unreviewed: boolean;
  /** A code review has accepted it. For a spec with no story. */
  close: boolean;
  force: boolean;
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
  return withCatalog(project, (catalog) => {
    const { status, force } = request;
    const spec = openSpec(catalog, request.path);
    const story = request.story === undefined ? catalog.storyOf(spec) : catalog.require(request.story);
    if (request.close && story) {
      throw new TroupeError("Cannot close it on its own: it belongs to a story", {
        file: spec.path,
        hint: `Use \`troupe story set ${story.row.key} done\`.`,
      });
    }
    const linked = status === "done" ? { ...spec, text: linkReviewOrder(spec, project.root) } : spec;
    const findings = obstacles(linked, request);
    refuseMove(displayPath(spec.path), status, findings, force);

    const fields: FrontMatterEdits = [
      ...request.story === undefined ? [] : [["story", story!.row.key]] satisfies FrontMatterEdits,
      ...contextField(project, request.context, spec),
      ...approval(spec, request),
      ...milestones(project, spec, status),
      ...reviewRecord(project, spec, request),
      ...request.close && !isAccepted(spec)
        ? closingRecord(project, changeSoFar(project, spec, catalog.workFiles()))
        : [],
    ];
    const rewrites: Rewrite[] = [{ file: spec, text: withStatus(linked, status, fields) }];

    const move = story && rowMove(story, status, force);
    if (move && story.storyPath && (move.force || !movesBack("story", stateOf(story), move.state))) {
      const file = readWorkFile(story.storyPath);
      rewrites.push({ file, text: withStatus(file, move.state) });
    }
    const row = saveTogether(catalog, rewrites, move, request.dryRun);
    const changed = !!row?.changed || rewrites.some(({ file, text }) => text !== file.text);
    return { spec, changed, story, row, fields, findings };
  });
}

export function openSpec(catalog: StoryIndex, path: string): WorkFile {
  const file = catalog.open(path);
  if (file.kind === "spec") return file;
  throw new TroupeError("Cannot read it as a spec: that takes a name like spec-*.md and a status in the front matter", {
    file: file.path,
    hint: "For a story file, use `troupe story set`. `troupe spec new` starts a spec.",
  });
}

/** Where a spec's new status takes its story, if anywhere. */
function rowMove(story: StoryEntry, status: SpecStatus, force: boolean): RowMove | undefined {
  const now = stateOf(story);
  // Planning a started story again is part of the work on it.
  const isUnderWay = now === "in-progress" || now === "review";
  const state = isUnderWay && status !== "done" ? "in-progress" : rowStateOf(status);
  // Work that starts again takes its story out of review. Any other move back is the user's to force.
  const leavesReview = now === "review" && state === "in-progress";
  return state && { story, state, force: force || leavesReview };
}

function obstacles(spec: WorkFile, { status, approve, close }: SpecMove): Finding[] {
  const findings: Finding[] = [];
  if (spec.status === "in-review" && isReturn(spec, status) && loopsOf(spec) >= MOST_LOOPS) {
    const message = `Its review has already sent it back ${loopsOf(spec)} times`;
    findings.push(error(spec, "too-many-loops", message, "Stop, and let the user decide how to go on."));
  }
  if (status === "draft") return findings;
  if (!approve) findings.push(...tampering(spec));
  if (status === spec.status) return close ? [...findings, ...openTasks(spec)] : findings;
  // A plan must be complete when it is approved; a one-shot spec is only a record, written last.
  if (!isOneShot(spec) && spec.status === "draft") findings.push(...specReadiness(spec));
  if (isOneShot(spec) && status === "done") findings.push(...blanks(spec));
  if (status === "in-review" || status === "done") findings.push(...openTasks(spec));
  if (status !== "done") return findings;
  const hint = "End it with a section called Suggested Review Order.";
  return [
    ...findings,
    ...reviewOrderOf(spec) ? checkReviewOrder(spec) : [error(spec, "no-trail", "It has no review order", hint)],
  ];
}

/** Leaving the draft is the approval. A spec that another tool approved is frozen as it is first seen. */
function approval(spec: WorkFile, { status, approve }: SpecMove): FrontMatterEdits {
  const hash = frozenHash(spec);
  const recorded = spec.fields.get("frozen_hash");
  const isDue = approve || spec.status === "draft" || (!recorded && status !== spec.status);
  return status !== "draft" && isDue && (hash || recorded) ? [["frozen_hash", hash ?? ""]] : [];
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
