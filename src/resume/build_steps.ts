// Which step of a build goes with a spec's status, and whether a build is under way.

import { join } from "node:path";
import { skillBehind } from "../config/aliases.ts";
import type { Project } from "../config/project.ts";
import type { Skill } from "../config/skills.ts";
import { isFile } from "../fs/stat.ts";
import type { SkillRun } from "../render/mod.ts";
import { isOneShot, isUnattended, type WorkFile } from "../sprint/mod.ts";
import { usableTrail } from "./trail.ts";

const UNATTENDED_SKILL = "bmad-build-auto";
export const PLAN_STEP = "step-02-plan.md";
export const LAST_STEP = "step-05-present.md";

const STEPS = new Map([
  ["draft", PLAN_STEP],
  ["ready-for-dev", "step-03-implement.md"],
  ["in-progress", "step-03-implement.md"],
  ["in-review", "step-04-review.md"],
  ["done", LAST_STEP],
]);

/** A spec that waits for a person has no step. */
export function stepOfSpec(spec: WorkFile): string | undefined {
  const isBeingMade = ["draft", "ready-for-dev", "in-progress"].includes(spec.status);
  return isOneShot(spec) && isBeingMade ? "one-shot.md" : STEPS.get(spec.status);
}

/** The skills that can carry a spec on. An install of an earlier release has only bmad-quick-dev. */
export function buildersOf(spec: WorkFile): string[] {
  return isUnattended(spec) ? [UNATTENDED_SKILL] : ["bmad-build", "bmad-quick-dev"];
}

/**
 * The skill that was started last, if it is a build whose steps expect commands to print them. The bmad-quick-dev of an
 * earlier release is no alias, and reads its own steps. A reviewer that activates a skill does not end the build.
 */
export function lastBuild(project: Project): (SkillRun & Skill) | undefined {
  const run = usableTrail(project).find(({ name }) => !name.startsWith("bmad-review"));
  if (!run) return undefined;
  const { name, folder } = skillBehind(run, project);
  return ["bmad-build", UNATTENDED_SKILL].includes(name) && isFile(join(folder, LAST_STEP)) ? run : undefined;
}
