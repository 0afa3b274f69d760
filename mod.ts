/**
 * Troupe as a library: install skills, resolve their overrides, render and activate them, and track a sprint.
 *
 * Importing it does nothing. No function prints or prompts; each returns what the command's `--json` holds, and fails
 * with a {@linkcode TroupeError}. Each takes a `projectRoot`, and without one uses the project around the working
 * directory. Imported by URL, `install` fetches the skills from beside this file, and so needs the network.
 *
 * @example From an empty folder to a story in progress
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { install, planSprint, setSprintState, sprintStatus } from "@troupe/troupe";
 *
 * const projectRoot = Deno.makeTempDirSync();
 * await install({ projectRoot, tools: ["claude-code"] });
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
import { mistakesFor } from "./src/customize/mod.ts";
import type { Table } from "./src/formats/tree.ts";
import { withAsyncBoundary, withBoundary } from "./src/fs/boundary/boundary.ts";
import { beginCommand } from "./src/fs/flock.ts";
import {
  type ChangeOptions,
  type InstallOptions,
  type InstallResult,
  installWithHooks,
  undo as undoLastChange,
  type UndoResult,
  uninstall as removeInstall,
  type UninstallOptions,
  type UninstallResult,
} from "./src/install/mod.ts";
import { useFetchedModules } from "./src/modules/mod.ts";
import { fetchModules } from "./src/modules/sources/published.ts";
import {
  activateSkill,
  type Activation,
  fittedBriefing,
  type Rendered,
  type RenderOptions,
  renderSkill,
} from "./src/render/mod.ts";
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
import { asTroupeError, TroupeError } from "./src/system/errors.ts";
import { findingSentence } from "./src/system/finding.ts";

export type { Table, Value } from "./src/formats/tree.ts";
export type {
  Account,
  ChangeOptions,
  ChangeReport,
  InstallOptions,
  InstallResult,
  UndoResult,
  UninstallOptions,
  UninstallResult,
} from "./src/install/mod.ts";
export type { Activation, FactFile, Invocation, MenuItem, Persona, Rendered, RenderOptions } from "./src/render/mod.ts";
export type {
  ActionItem,
  Conflict,
  Counts,
  EpicOverview,
  KeyedStatus,
  MappedStatus,
  PlanOptions,
  PlanResult,
  Recommendation,
  SetOptions,
  SetResult,
  State,
  StatusOptions,
  StatusResult,
  StoryOverview,
  ValidateOptions,
  ValidateResult,
} from "./src/sprint/mod.ts";
export { TroupeError } from "./src/system/errors.ts";
export type { Alias } from "./src/config/aliases.ts";
export type { Finding } from "./src/system/finding.ts";

let skillsFetched: Promise<void> | undefined;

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

/** Options of {@linkcode activate}. */
export interface ActivateOptions extends SkillOptions {
  /** Nobody is there to answer: the briefing says never to wait. */
  headless?: boolean;
  /** Leave an unknown value empty, with a warning, rather than fail. */
  lenient?: boolean;
}

/** What {@linkcode activate} returns. */
export interface ActivateResult extends Activation {
  /** The Markdown to give to a model. */
  briefing: string;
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
 * await install({ projectRoot, tools: ["codex"] });
 * Deno.writeTextFileSync(`${projectRoot}/_bmad/custom/bmad-agent-dev.toml`, 'agent.icon = "🔧"');
 *
 * assertEquals(resolve({ projectRoot, skill: "bmad-agent-dev", keys: ["agent.icon"] }), { "agent.icon": "🔧" });
 * Deno.removeSync(projectRoot, { recursive: true });
 * ```
 */
export function resolve(options: ResolveOptions): Table {
  return guarded(() => resolveSkill(options.skill, options.keys, options.projectRoot));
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
 * await install({ projectRoot, tools: ["codex"] });
 * const { workflow } = render({ projectRoot, skill: "bmad-build" });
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
 * All that an agent needs to start a skill: its briefing, and the parts of it. It renders the skill on the way. The
 * briefing names the commands in `brings` for the agent to run, where `troupe activate` holds their output.
 *
 * @example
 * ```ts
 * import { assertStringIncludes } from "@std/assert";
 * import { activate, install } from "@troupe/troupe";
 *
 * const projectRoot = Deno.makeTempDirSync();
 * await install({ projectRoot, tools: ["codex"] });
 *
 * assertStringIncludes(activate({ projectRoot, skill: "bmad-agent-dev" }).briefing, "Amelia");
 * Deno.removeSync(projectRoot, { recursive: true });
 * ```
 */
export function activate(options: ActivateOptions): ActivateResult {
  return asCommand(options, false, () => {
    const { project, skill } = locateSkill(options.skill, options.projectRoot);
    const activation = activateSkill(project, skill, options.headless ?? false, options.lenient ?? false);
    const warnings = [...activation.warnings, ...mistakesFor(project, skill).map(findingSentence)];
    return { ...activation, warnings, briefing: fittedBriefing(activation) };
  });
}

/**
 * Brings a project to the wanted state, whole or not at all. It never prompts or prints: a question that `set` does not
 * answer keeps its stored answer or takes its default. A failure is a `TroupeError`, and leaves the project as it was.
 *
 * @example
 * ```ts
 * const { changes, warnings } = await install({
 *   projectRoot: Deno.makeTempDirSync(),
 *   tools: ["claude-code"],
 *   set: { "core.user_name": "Ada" },
 * });
 * ```
 */
export async function install(options: InstallOptions = {}): Promise<InstallResult> {
  try {
    const target = withOneRoot(options);
    await fetchSkillsOnce();
    return await withAsyncBoundary(() => installWithHooks(target, {}));
  } catch (error) {
    throw asTroupeError(error);
  }
}

/** Removes what Troupe owns. Answers, overrides, documents and edited files stay, and {@linkcode undo} takes it back. */
export function uninstall(options: UninstallOptions = {}): UninstallResult {
  return guarded(() => removeInstall(withOneRoot(options)));
}

/** Takes back the last install, update or uninstall. A file that has been edited since stays as it is. */
export function undo(options: ChangeOptions = {}): UndoResult {
  return guarded(() => undoLastChange(withOneRoot(options)));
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
  return guarded(() => status(options));
}

/** Checks the board, and with `fix` mends what has only one right answer. */
export function validateSprint(options: ValidateOptions = {}): ValidateResult {
  return asCommand(options, options?.fix ?? false, () => validate(options));
}

/** Runs a call that may write as a command is run: inside the boundary, and watching for a move of the documents. */
function asCommand<T>(options: { projectRoot?: string; dryRun?: boolean }, writes: boolean, work: () => T): T {
  return guarded(() => {
    const { projectRoot, dryRun = false } = options;
    using _locks = beginCommand({ dryRun, onWait: () => {} });
    watchProject(projectRoot, writes && !dryRun);
    return work();
  });
}

/** Runs work inside the boundary, and lets only a `TroupeError` out. */
function guarded<T>(work: () => T): T {
  try {
    return withBoundary(work);
  } catch (error) {
    throw asTroupeError(error);
  }
}

/** The options with the project's folder under the name that the installer reads. */
function withOneRoot<T extends ChangeOptions>(options: T): T {
  const { projectRoot, directory = projectRoot } = options;
  if (projectRoot === undefined || directory === projectRoot) return { ...options, directory };
  throw new TroupeError("Cannot tell which folder is meant", { hint: "Give projectRoot or directory, not both." });
}

/** Imported by URL, the library has no folder of skills. A failure is not remembered, so the next call tries again. */
async function fetchSkillsOnce(): Promise<void> {
  if (import.meta.dirname) return;
  try {
    await (skillsFetched ??= fetchModules(new URL("skills/", import.meta.url)).then(useFetchedModules));
  } catch (error) {
    skillsFetched = undefined;
    throw error;
  }
}
