// Works out what code a review is about.
//
// targets.ts lists the candidates. commit_range.ts finds the two ends of one, and comparison.ts does so in each
// repository; work/ does it for a spec or story file. changeset.ts reads the diff between them, subject.ts ties it to
// its work file, and reading/ prepares it for the reviewers. deferred/ keeps the findings that are put off.

export { changesetHash } from "./hash.ts";
export { UNREVIEWED } from "./pairing.ts";
export { plannedStory } from "./requirements.ts";
export { checkReviewOrder, linkReviewOrder, reviewOrderOf } from "./review_order.ts";
export { changeSoFar, closingRecord, handoverRecord, startRecord } from "./work/records.ts";
