// What the skills for thinking and research compute.
//
// party/ says who can join a discussion, methods/ reads and draws from method libraries, and research/ checks a report.

export { drawMethods, findMethod, inCategories, withAdditions, withoutNames } from "./methods/library.ts";
export { pickerPage } from "./methods/picker_page.ts";
export { type PartyGroup, type PartyMember, Roster } from "./party/roster.ts";
export { PARTY_SKILL, readInstalledAgents, readPartyOverrides, readPartyWorkflow } from "./party/settings.ts";
export { readCitations, unmatchedCitations } from "./research/citations.ts";
export { readLedger } from "./research/claims.ts";
export { addMonths, parseDay } from "./research/recheck.ts";
export { sourceTable } from "./research/source_table.ts";
