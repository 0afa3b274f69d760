// Creates specs and story files, checks them, and moves them from draft to done together with their row on the board.
//
// start/ gathers what a build begins with, record/ writes its notes and its triage log, and unattended/ writes what an
// orchestrator reads.

export { tasksOf } from "./checks.ts";
export { type Freshness, stampEpicContext } from "./epic_context.ts";
export type { FolderAndId } from "./folder_story.ts";
export { newSpec } from "./new_spec.ts";
export { newStoryFile } from "./new_story_file.ts";
export { plannedParts, plannedText } from "./planned_story.ts";
export { triageSpec } from "./record/triage.ts";
export { checkSpec, specTokens } from "./spec_check.ts";
export { openSpec, setSpec, type SpecMoved } from "./spec_set.ts";
export { type FolderContext, type Start, startBuild } from "./start/start.ts";
export type { WorkingTree } from "./start/working_tree.ts";
export { type EarlierStory, lessonsOf, type StoryContext, storyContext } from "./story_context.ts";
export { setStory } from "./story_set.ts";
export { blockingCondition, haltRun } from "./unattended/halt.ts";
