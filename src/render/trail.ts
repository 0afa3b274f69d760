// The skills that were started last, kept for an agent whose tool has compacted its context.

import { dirname, join } from "node:path";
import type { Project } from "../config/project.ts";
import { withFolderLock } from "../fs/flock.ts";
import { readText } from "../fs/read.ts";
import { writeAtomic } from "../fs/write.ts";
import type { SkillContext } from "./context.ts";

/** One start of a skill. */
export interface SkillRun {
  name: string;
  folder: string;
  headless: boolean;
  /** The last file that `troupe step` printed. */
  step?: string;
}

/** Enough for an agent, its workflow and that workflow's reviewers. */
const MAX_RUNS = 6;

/** The latest run of each recent skill, newest first. A missing or damaged trail is empty. */
export function readTrail(project: Project): SkillRun[] {
  try {
    return JSON.parse(readText(trailFile(project)).text).filter(isRun);
  } catch {
    return [];
  }
}

/** Puts the skill at the head of the trail. A run that names no `headless` continues the skill's last one. */
export function recordRun(context: SkillContext, { headless, step }: Partial<SkillRun>): void {
  const { project, skill: { name, folder }, hasOutput } = context;
  const withRun = (trail: SkillRun[]): string => {
    const last = trail.find((run) => run.name === name);
    const run = { name, folder, headless: headless ?? last?.headless ?? false, step };
    return JSON.stringify([run, ...trail.filter((other) => other !== last)].slice(0, MAX_RUNS));
  };
  const trail = readTrail(project);
  if (!hasOutput || withRun(trail) === JSON.stringify(trail)) return;
  const file = trailFile(project);
  try {
    withFolderLock(dirname(file), () => writeAtomic(file, withRun(readTrail(project))));
  } catch {
    // Nothing may halt a skill for this. `troupe resume` also goes by the documents.
  }
}

function trailFile({ root }: Project): string {
  return join(root, "_bmad", "render", ".trail.json");
}

function isRun({ name, folder }: Partial<SkillRun>): boolean {
  return typeof name === "string" && typeof folder === "string";
}
