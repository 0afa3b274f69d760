// Works out what code a review is about.
//
// targets.ts lists the candidates. commit_range.ts finds the two ends of one, and comparison.ts does so in each
// repository; work/ does it for a story or an epic. changeset.ts reads the diff between them, subject.ts ties it to its
// work file, reading/ cuts it to size, and prompts/ writes what each reviewer is told. deferred/ keeps the findings
// that are put off.

export { changesetHash } from "./hash.ts";
export { UNREVIEWED } from "./pairing.ts";
export {
  type PreparedReview,
  type PrepareOptions,
  prepareReview,
  type Reviewer,
  unsavedPrompt,
} from "./prompts/prepare.ts";
export { readSubject, type Subject } from "./subject.ts";
export { plannedStory } from "./requirements.ts";
export { checkReviewOrder, linkReviewOrder, reviewOrderOf } from "./review_order.ts";
export { changeSoFar, closingRecord, handoverRecord, startRecord } from "./work/records.ts";
export { deferWork, readDeferred } from "./deferred/backlog.ts";
export { type DeferredItem } from "./deferred/items.ts";
export { artifactTest } from "./workflow_files.ts";
export { type ActionsByVerdict, badRow, type JudgedFinding, parseJudgedFinding, rowCells } from "./triage_row.ts";
export { readWholeEpic, type WholeEpic } from "./work/epic.ts";
