// For those who write skills: checks/ validates skills and modules, and scaffold/ starts new ones.

export { PERSONA_FIELDS } from "./agents.ts";
export { setEntry } from "./entry.ts";
export { RULES, SEVERITIES, type Severity } from "./rules.ts";
export { createAgent, type Created, createModule, createWorkflow, type ScaffoldRequest } from "./scaffold/create.ts";
export { declareSetting } from "./setting.ts";
export { type SyncChange, syncModule } from "./sync.ts";
export { validateSkills, type Validation } from "./validate.ts";
