// Records what a code review or a retrospective decided, and moves the work to match.

export { type RecordedReview, recordReview } from "./code_review.ts";
export { recordVerdict } from "./retrospective.ts";
