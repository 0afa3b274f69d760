// The skills that were started last, kept for an agent whose tool has compacted its context.

import { dirname, join } from "node:path";
import type { Project } from "../config/project.ts";
import { withFolderLock } from "../fs/flock.ts";
import { linkAtCache } from "../fs/links.ts";
import { readText } from "../fs/read.ts";
import { createFile, remove } from "../fs/write.ts";
import type { SkillContext } from "./context.ts";
import { hideFromGit } from "./output.ts";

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
    const file = trailFile(project);
    return linkAtCache(file) ? [] : JSON.parse(readText(file).text).filter(isRun);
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
  const file = trailFile(project);
  if (!hasOutput || withRun(trail) === JSON.stringify(trail) || linkAtCache(file) === dirname(file)) return;
  try {
    withFolderLock(dirname(file), () => {
      const text = withRun(readTrail(project));
      hideFromGit(dirname(file));
      // Not an atomic write, which would follow a link, and wait for the disk.
      remove(file);
      createFile(file, text);
    });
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
