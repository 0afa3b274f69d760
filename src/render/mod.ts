// Prepares a skill for an agent: fills in its tokens, writes it below _bmad/render/, and composes its briefing.

export { activateSkill, type Activation, type MenuItem, type Persona } from "./activate.ts";
export { fittedBriefing } from "./fit.ts";
export { type FactFile, matchFact } from "./facts/facts.ts";
export { FactScope } from "./facts/permission.ts";
export { factsIn } from "./facts/search.ts";
export { type Invocation, invocationOf, stepCommand } from "./invocation.ts";
export { writeRenderFolder } from "./output.ts";
export { ENTRY_FILE, type Rendered, renderedTexts, type RenderOptions, renderSkill } from "./render.ts";
export { DERIVED_SETTINGS, findTokens, isRendered, type Token, tokensBarredFromTemplate } from "./tokens.ts";
export { readTrail, type SkillRun } from "./trail.ts";
export { expandRoots, readSkillContext, type SkillContext } from "./context.ts";
export { bulletList } from "./markdown.ts";
