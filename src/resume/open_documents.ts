import { join } from "node:path";
import { projectLocations } from "../config/locations.ts";
import type { Project } from "../config/project.ts";
import { readProgress } from "../documents/mod.ts";
import { isHiddenOrArchive } from "../fs/archived.ts";
import { isInside, toPosix } from "../fs/paths.ts";
import { stat } from "../fs/stat.ts";
import { listFiles } from "../fs/walk.ts";
import { MARKDOWN_FILE } from "../markdown/files.ts";
import { isOneShot, readWorkFile } from "../sprint/mod.ts";
import { TroupeError } from "../system/errors.ts";
import type { SkillOutline } from "./skill_outline.ts";

/** An unfinished document, with the skill and the step that carry it on, where those can be told. */
export interface OpenDocument {
  path: string;
  status: string;
  stepsCompleted: string[];
  skill?: string;
  step?: string;
}

/** The work in hand is among the files that changed last. */
const MAX_FILES_READ = 200;

/** A work file has a status where other documents have steps. These are the skill and step for each kind and status. */
const WORK_FILE_STEPS = new Map<string, { skill: string; step?: string }>([
  ["spec draft", { skill: "bmad-quick-dev", step: "step-02-plan.md" }],
  ["spec ready-for-dev", { skill: "bmad-quick-dev", step: "step-03-implement.md" }],
  ["spec in-progress", { skill: "bmad-quick-dev", step: "step-03-implement.md" }],
  ["spec in-review", { skill: "bmad-quick-dev", step: "step-04-review.md" }],
  ["story backlog", { skill: "bmad-create-story", step: "step-02-write.md" }],
  ["story draft", { skill: "bmad-create-story", step: "step-02-write.md" }],
  ["story in-progress", { skill: "bmad-dev-story", step: "step-01-build.md" }],
  ["story review", { skill: "bmad-code-review" }],
]);

/** The unfinished documents in the output folders, newest first. Of two skills that fit one, the earlier gets it. */
export function findOpenDocuments(project: Project, outlines: readonly SkillOutline[]): OpenDocument[] {
  const { outputFolder, planningArtifacts, implementationArtifacts, projectKnowledge } = projectLocations(project);
  const files = newestMarkdown([outputFolder, planningArtifacts, implementationArtifacts, projectKnowledge]);
  return files.flatMap((path) => {
    const draft = asDraft(path, outlines);
    if (draft?.skill || !isInside(implementationArtifacts, path)) return draft ?? [];
    return asWorkFile(path) ?? draft ?? [];
  });
}

function newestMarkdown(folders: string[]): string[] {
  const paths = folders.flatMap((folder) => listFiles(folder, isHiddenOrArchive).map((file) => join(folder, file)));
  return [...new Set(paths)]
    .filter((path) => MARKDOWN_FILE.test(path))
    .map((path) => ({ path, changed: stat(path)?.mtime?.getTime() ?? 0 }))
    .sort((a, b) => b.changed - a.changed)
    .slice(0, MAX_FILES_READ)
    .map(({ path }) => path);
}

/** A draft belongs to the skill that writes to its path, or that marks all of its steps, or best both. */
function asDraft(path: string, outlines: readonly SkillOutline[]): OpenDocument | undefined {
  const { draft, status, steps: done } = readProgress(path);
  if (!draft) return undefined;
  const writesIt = ({ outputs }: SkillOutline): boolean => outputs.some((pattern) => pattern.test(toPosix(path)));
  const marksIt = ({ steps }: SkillOutline): boolean =>
    done.length > 0 && done.every((name) => steps.some(({ mark }) => mark === name));
  const owner = outlines.find((outline) => writesIt(outline) && marksIt(outline)) ?? outlines.find(writesIt) ??
    outlines.find(marksIt);
  const step = owner?.steps.find(({ mark }) => mark !== undefined && !done.includes(mark))?.file;
  return { path, status: status ?? "draft", stepsCompleted: done, skill: owner?.skill.name, step };
}

function asWorkFile(path: string): OpenDocument | undefined {
  try {
    const file = readWorkFile(path);
    const next = WORK_FILE_STEPS.get(`${file.kind} ${file.status}`);
    if (!next) return undefined;
    const step = isOneShot(file) ? "one-shot.md" : next.step;
    return { path, status: file.status, stepsCompleted: [], skill: next.skill, step };
  } catch (error) {
    if (error instanceof TroupeError) return undefined;
    throw error;
  }
}
