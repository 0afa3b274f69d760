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
import { watchProject } from "./src/config/watch_project.ts";
import type { Table } from "./src/formats/tree.ts";
import { withAsyncBoundary, withBoundary } from "./src/fs/boundary/boundary.ts";
import { beginCommand } from "./src/fs/flock.ts";
import { type InstallOptions, type InstallResult, installWithHooks } from "./src/install/mod.ts";
import { type Rendered, type RenderOptions, renderSkill } from "./src/render/mod.ts";
import {
  type PlanOptions,
  type PlanResult,
  planSprint as plan,
  type SetOptions,
  type SetResult,
  setState,
  sprintStatus as status,
  type StatusOptions,
  type StatusResult,
  type ValidateOptions,
  type ValidateResult,
  validateSprint as validate,
} from "./src/sprint/mod.ts";

export type { Table, Value } from "./src/formats/tree.ts";
export type { InstallOptions, InstallResult } from "./src/install/mod.ts";
export type { Rendered, RenderOptions } from "./src/render/mod.ts";
export type {
  PlanOptions,
  PlanResult,
  SetOptions,
  SetResult,
  StatusOptions,
  StatusResult,
  ValidateOptions,
  ValidateResult,
} from "./src/sprint/mod.ts";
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
  return withBoundary(() => resolveSkill(skill, keys, projectRoot));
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
  return asCommand(options, true, () => {
    const { project, skill } = locateSkill(options.skill, options.projectRoot);
    return renderSkill(project, skill, options);
  });
}

/**
 * Brings a project to the wanted state, whole or not at all. It never prompts or prints: a question that `set` does not
 * answer keeps its stored answer or takes its default. A failure is a `TroupeError`, and leaves the project as it was.
 *
 * @example
 * ```ts
 * const { changes, warnings } = await install({
 *   directory: Deno.makeTempDirSync(),
 *   tools: ["claude-code"],
 *   set: { "core.user_name": "Ada" },
 * });
 * ```
 */
export function install(options: InstallOptions = {}): Promise<InstallResult> {
  return withAsyncBoundary(() => installWithHooks(options, {}));
}

/** Adds the rows that the epics call for to the board. It lowers, renames and moves nothing. */
export function planSprint(options: PlanOptions = {}): PlanResult {
  return asCommand(options, true, () => plan(options));
}

/** Moves a story, epic or retrospective to a state. */
export function setSprintState(options: SetOptions): SetResult {
  return asCommand(options, true, () => setState(options));
}

/** Counts, risks and the next step. It writes nothing. */
export function sprintStatus(options: StatusOptions = {}): StatusResult {
  return withBoundary(() => status(options));
}

/** Checks the board, and with `fix` mends what has only one right answer. */
export function validateSprint(options: ValidateOptions = {}): ValidateResult {
  return asCommand(options, options.fix ?? false, () => validate(options));
}

/** Runs a call that may write as a command is run: inside the boundary, and watching for a move of the documents. */
function asCommand<T>(options: { projectRoot?: string; dryRun?: boolean }, writes: boolean, work: () => T): T {
  const { projectRoot, dryRun = false } = options;
  return withBoundary(() => {
    using _locks = beginCommand({ dryRun, onWait: () => {} });
    watchProject(projectRoot, writes && !dryRun);
    return work();
  });
}
