// Takes stories to reviewed, checked and merged code, with nobody there.

export { type LatestRun, type Phase, readLatestRun, type RunRecord, type RunStatus, type RunStory } from "./record.ts";
