// Takes stories to reviewed, checked and merged code, with nobody there.
//
// plan.ts sees that a run can start, and schedule.ts says which story may go next. loop.ts keeps the jobs going, and
// story_job.ts takes one story through its phases with the programs of agents/. record.ts is what a run tells others.

export { type CodingAgent, commandAgent, presetAgent } from "./agents/agent.ts";
export { runStories } from "./loop.ts";
export { planRun, requireRunnable, type RunPlan, type RunRequest } from "./plan.ts";
export { type LatestRun, type Phase, readLatestRun, type RunRecord, type RunStatus, type RunStory } from "./record.ts";
export type { RunOrder } from "./schedule.ts";
