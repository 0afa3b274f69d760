import { join } from "node:path";
import { projectLocations } from "../config/locations.ts";
import type { Project } from "../config/project.ts";
import { readProgress } from "../documents/mod.ts";
import { isHiddenOrArchive } from "../fs/archived.ts";
import { isInside, toPosix } from "../fs/paths.ts";
import { stat } from "../fs/stat.ts";
import { listFiles } from "../fs/walk.ts";
import { MARKDOWN_FILE } from "../markdown/files.ts";
import { isInSpecFolder, readWorkFile, type WorkFile } from "../sprint/mod.ts";
import { TroupeError } from "../system/errors.ts";
import { buildersOf, stepOfSpec } from "./build_steps.ts";
import { nextForOlderResearch } from "./older_research.ts";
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

/** A story file has a status where other documents have steps. These are the skill and step for each. */
const STORY_FILE_STEPS = new Map<string, { skill: string; step?: string }>([
  ["backlog", { skill: "bmad-create-story", step: "step-02-write.md" }],
  ["draft", { skill: "bmad-create-story", step: "step-02-write.md" }],
  ["in-progress", { skill: "bmad-dev-story", step: "step-01-build.md" }],
  ["review", { skill: "bmad-code-review" }],
]);

/** The unfinished documents in the output folders, newest first. Of two skills that fit one, the earlier gets it. */
export function findOpenDocuments(project: Project, outlines: readonly SkillOutline[]): OpenDocument[] {
  const { outputFolder, planningArtifacts, implementationArtifacts, projectKnowledge } = projectLocations(project);
  const files = newestMarkdown([outputFolder, planningArtifacts, implementationArtifacts, projectKnowledge]);
  return files.flatMap((path) => {
    if (isInSpecFolder(path)) return asWorkFile(path, outlines) ?? [];
    const draft = asDraft(path, outlines);
    if (draft?.skill || !isInside(implementationArtifacts, path)) return draft ?? [];
    return asWorkFile(path, outlines) ?? draft ?? [];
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
  const older = nextForOlderResearch(path, done, outlines);
  if (older) return { path, status: status ?? "draft", stepsCompleted: done, ...older };
  const writesIt = ({ outputs }: SkillOutline): boolean => outputs.some((pattern) => pattern.test(toPosix(path)));
  const marksIt = ({ steps }: SkillOutline): boolean =>
    done.length > 0 && done.every((name) => steps.some(({ marks }) => marks.includes(name)));
  const owner = outlines.find((outline) => writesIt(outline) && marksIt(outline)) ?? outlines.find(writesIt) ??
    outlines.find(marksIt);
  const side = owner?.sideOutputs.find(({ pattern }) => pattern.test(toPosix(path)));
  const step = side?.file ?? owner?.steps.find(({ marks }) => marks.some((mark) => !done.includes(mark)))?.file;
  return { path, status: status ?? "draft", stepsCompleted: done, skill: owner?.skill.name, step };
}

function asWorkFile(path: string, outlines: readonly SkillOutline[]): OpenDocument | undefined {
  try {
    const file = readWorkFile(path);
    const next = file.kind === "spec" ? nextForSpec(file, outlines) : STORY_FILE_STEPS.get(file.status);
    return next && { path, status: file.status, stepsCompleted: [], ...next };
  } catch (error) {
    if (error instanceof TroupeError) return undefined;
    throw error;
  }
}

/** Several skills can build a spec. The outlines start with the latest run, so the first match is chosen. */
function nextForSpec(spec: WorkFile, outlines: readonly SkillOutline[]): { skill: string; step: string } | undefined {
  const step = stepOfSpec(spec);
  if (!step || spec.status === "done") return undefined;
  const builders = buildersOf(spec);
  return { skill: outlines.find(({ skill }) => builders.includes(skill.name))?.skill.name ?? builders[0], step };
}
