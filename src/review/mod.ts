// Works out what code a review is about.
//
// targets.ts lists the candidates, commit_range.ts finds the two ends of one, changeset.ts reads the diff between them,
// and subject.ts ties it to its spec or story file.

export { changeSoFar, closingRecord, projectHead } from "./work/records.ts";
export { changesetHash, UNREVIEWED } from "./pairing.ts";
export { checkReviewOrder, linkReviewOrder, reviewOrderOf } from "./review_order.ts";
