// While a build skill runs, the `spec` commands print its next step. That saves the agent a turn for each step.

import type { Skill } from "../../../config/skills.ts";
import { invocationOf, stepCommand } from "../../../render/invocation.ts";
import { readStep } from "../../../render/step.ts";
import type { SkillRun } from "../../../render/trail.ts";
import { LAST_STEP, lastBuild } from "../../../resume/build_steps.ts";
import { asTroupeError } from "../../../system/errors.ts";
import type { Call } from "../../call.ts";
import { fitsOutput } from "../../pages.ts";

export type Build = SkillRun & Skill;

/** The build that was started last. A dry run, or a caller that wants JSON, follows none. */
export function startedBuild(call: Call): Build | undefined {
  if (call.has("dry-run") || call.has("json")) return undefined;
  return orWarning(call, () => lastBuild(call.project()));
}

/** The build that was started last, unless its last step has been printed. */
export function runningBuild(call: Call): Build | undefined {
  const build = startedBuild(call);
  return build?.step === LAST_STEP ? undefined : build;
}

/** The step's text, or the command that prints it if it was printed last or does not fit below `report`. */
export function stepText(call: Call, build: Build | undefined, file: string | undefined, report: string): string {
  if (!build || !file) return "";
  const project = call.project();
  const command = `\`${stepCommand(invocationOf(project, build), file)}\``;
  if (build.step === file && !call.has("page")) return `Go on with ${file}, which ${command} prints again.`;
  const text = orWarning(call, () => readStep(project, build, file, true).text.trim());
  const whole = `Next is this step of ${build.name}. Follow it.\n\n${text}`;
  const fits = call.page === "all" || fitsOutput(call, `${report}\n\n${whole}`);
  return text && fits ? whole : `Next, run ${command}, and follow it.`;
}

/** The spec has been written by now, so a fault in what follows must not make the command fail. */
export function orWarning<T>(call: Call, work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    const { message, hint } = asTroupeError(error);
    call.warn(hint ? `${message}. ${hint}` : message);
  }
}
