// Gives a story a branch and a worktree of its own, and lands it again.
//
// start.ts claims the story and makes the worktree, into which copied_files.ts brings what git does not. land.ts
// merges (merge.ts), checks (check.ts), fast-forwards (base_branch.ts) and tidies up. story_worktree.ts is what they
// all work on, and locks.ts makes them take turns.

export { type Base, findBase, hasUncommittedBoard, homeProject } from "./base_branch.ts";
export { type CheckOptions, NO_CHECK, programFailure, runCheck } from "./check.ts";
export { originalOf } from "./copied_files.ts";
export { landedCommit, landStory, previewLanding } from "./land.ts";
export { catchUp } from "./merge.ts";
export { PersonalSettings } from "./personal_settings.ts";
export { alreadyClaimed, claimedWorktree, planClaim, restoreWorktree, startWorktree } from "./start.ts";
export { StoryWorktree } from "./story_worktree.ts";
