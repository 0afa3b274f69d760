import { join } from "node:path";
import { ALIAS_FILE, skillBehind } from "../config/aliases.ts";
import type { Project } from "../config/project.ts";
import { listSkills, type Skill } from "../config/skills.ts";
import { isFile } from "../fs/stat.ts";
import { type Invocation, invocationOf, type SkillRun } from "../render/mod.ts";
import { findOpenDocuments, type OpenDocument } from "./open_documents.ts";
import { outlineSkill, type SkillOutline } from "./skill_outline.ts";
import { usableTrail } from "./trail.ts";

/** Where the work of one skill stands. */
export interface SkillPlace {
  skill: string;
  invocation: Invocation;
  /** False when no start of the skill was recorded, so that only its document or the caller points to it. */
  recorded: boolean;
  headless: boolean;
  document?: OpenDocument;
  /** The file to go on with, where it can be told. */
  step?: string;
  steps: string[];
}

export interface Places {
  /** The likeliest first. */
  places: SkillPlace[];
  /** The unfinished documents that none of those places has, newest first. */
  otherDocuments: OpenDocument[];
}

/** Where an agent was: in the `named` skill, or else in those that were started last, or else at the newest draft. */
export function findPlaces(project: Project, named?: Skill): Places {
  const trail = usableTrail(project);
  const started = named ? [named] : trail;
  // An alias has the outline of its skill, so it counts only when it was started.
  const others = listSkills(project)
    .filter(({ name, folder }) => !started.some((run) => run.name === name) && !isFile(join(folder, ALIAS_FILE)));
  const outlines = [...started, ...others].map((skill) => outlineSkill(project, skill));
  const documents = findOpenDocuments(project, outlines);

  const isInstalled = (skill?: string): boolean => outlines.some((outline) => outline.skill.name === skill);
  const names = started.length
    ? started.map(({ name }) => name)
    : [documents.find(({ skill }) => isInstalled(skill))?.skill];
  const places = outlines.filter(({ skill }) => names.includes(skill.name)).map((outline): SkillPlace => {
    const { name } = outline.skill;
    const run = trail.find((run) => run.name === name);
    const document = documents.find(({ skill }) => skill === name);
    return {
      skill: name,
      invocation: invocationOf(project, outline.skill),
      recorded: run !== undefined,
      headless: run?.headless === true,
      document,
      step: currentStep(outline, run, document),
      steps: outline.steps.map(({ file }) => file),
    };
  });
  return { places, otherDocuments: documents.filter((open) => !places.some(({ document }) => document === open)) };
}

/** The later of the step that was printed last and the one that the document calls for: some are read as files. */
function currentStep({ skill, steps }: SkillOutline, run?: SkillRun, document?: OpenDocument): string | undefined {
  const [due, printed] = [document?.step, run?.step]
    .map((file) => typeof file === "string" && isFile(join(skillBehind(skill).folder, file)) ? file : undefined);
  const position = (file?: string): number => steps.findIndex((step) => step.file === file);
  return !due || position(printed) > position(due) ? printed : due;
}
