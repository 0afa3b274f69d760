// Tells an agent which skill, step and document it was in, after its tool has compacted its context.
//
// skill_outline.ts reads what a skill writes and which steps it marks, open_documents.ts finds the unfinished documents
// and their skills, and resume.ts joins those with the trail that `activate` and `step` leave. build_steps.ts gives
// the step for a spec's status, which the `spec` commands print too.
