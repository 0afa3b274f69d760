// Creates specs and story files, checks them, and moves them from draft to done together with their row on the board.

export { tasksOf } from "./checks.ts";
export { type Freshness, stampEpicContext } from "./epic_context.ts";
export { newSpec, newStoryFile } from "./new_files.ts";
export { checkSpec, specTokens } from "./spec_check.ts";
export { openSpec, setSpec } from "./spec_set.ts";
export { type EarlierStory, type StoryContext, storyContext } from "./story_context.ts";
export { setStory } from "./story_set.ts";
