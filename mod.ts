/**
 * Troupe as a library: install skills, resolve their overrides, render them, and track a sprint.
 *
 * Importing it does nothing. No function prints or prompts; each returns what the command's `--json` holds, and fails
 * with a {@linkcode TroupeError}. Without a project named, each uses the one around the working directory.
 *
 * @example From an empty folder to a story in progress
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { install, planSprint, setSprintState, sprintStatus } from "@troupe/troupe";
 *
 * const projectRoot = Deno.makeTempDirSync();
 * await install({ directory: projectRoot, tools: ["claude-code"] });
 *
 * const epics = `${projectRoot}/_bmad-output/planning-artifacts/epics.md`;
 * Deno.writeTextFileSync(epics, "## Epic 1: Seeds\n### Story 1.1: List seeds\n");
 * planSprint({ projectRoot });
 * setSprintState({ projectRoot, story: "1.1", state: "in-progress" });
 *
 * assertEquals(sprintStatus({ projectRoot }).recommendation?.story_key, "1-1-list-seeds");
 * Deno.removeSync(projectRoot, { recursive: true });
 * ```
 *
 * @module
 */

import { locateSkill, resolveSkill } from "./src/config/resolve.ts";
import type { Table } from "./src/formats/tree.ts";
import { type Rendered, type RenderOptions, renderSkill } from "./src/render/mod.ts";

export type { Table, Value } from "./src/formats/tree.ts";
export { install, type InstallResult } from "./src/install/mod.ts";
export type { InstallOptions } from "./src/install/mod.ts";
export type { Rendered, RenderOptions } from "./src/render/mod.ts";
export { type PlanOptions, type PlanResult, planSprint } from "./src/sprint/mod.ts";
export { type SetOptions, type SetResult, setState as setSprintState } from "./src/sprint/mod.ts";
export { sprintStatus, type StatusOptions, type StatusResult } from "./src/sprint/mod.ts";
export { type ValidateOptions, type ValidateResult, validateSprint } from "./src/sprint/mod.ts";
export { TroupeError } from "./src/system/errors.ts";

/** Which skill, in which project. */
export interface SkillOptions {
  /** An installed skill's name, or a skill's folder. */
  skill: string;
  /** The project's root. */
  projectRoot?: string;
}

/** Options of {@linkcode resolve}. */
export interface ResolveOptions extends SkillOptions {
  /** Return only these dotted keys, each mapped to its value. Missing ones are left out. */
  keys?: readonly string[];
}

/**
 * A skill's defaults, merged with the team's and the user's overrides.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { install, resolve } from "@troupe/troupe";
 *
 * const projectRoot = Deno.makeTempDirSync();
 * await install({ directory: projectRoot, tools: ["codex"] });
 * Deno.writeTextFileSync(`${projectRoot}/_bmad/custom/bmad-agent-dev.toml`, 'agent.icon = "🔧"');
 *
 * assertEquals(resolve({ projectRoot, skill: "bmad-agent-dev", keys: ["agent.icon"] }), { "agent.icon": "🔧" });
 * Deno.removeSync(projectRoot, { recursive: true });
 * ```
 */
export function resolve({ skill, keys, projectRoot }: ResolveOptions): Table {
  return resolveSkill(skill, keys, projectRoot);
}

/**
 * Writes a skill's Markdown, with its values filled in, below `_bmad/render/`.
 *
 * @example
 * ```ts
 * import { assertNotMatch } from "@std/assert";
 * import { install, render } from "@troupe/troupe";
 *
 * const projectRoot = Deno.makeTempDirSync();
 * await install({ directory: projectRoot, tools: ["codex"] });
 * const { workflow } = render({ projectRoot, skill: "bmad-quick-dev" });
 *
 * assertNotMatch(Deno.readTextFileSync(workflow), /bmad-snapshot/);
 * Deno.removeSync(projectRoot, { recursive: true });
 * ```
 */
export function render(options: SkillOptions & RenderOptions): Rendered {
  const { project, skill } = locateSkill(options.skill, options.projectRoot);
  return renderSkill(project, skill, options);
}
