import { basename } from "node:path";
import type { Project } from "../config/project.ts";
import type { Skill } from "../config/skills.ts";
import { compareNumbered } from "../markdown/files.ts";
import { renderedTexts } from "../render/mod.ts";
import { TroupeError } from "../system/errors.ts";

/** A skill's steps and documents, read from the `doc new` and `doc mark` commands in its text. */
export interface SkillOutline {
  skill: Skill;
  /** In order. `mark` is what the step adds to its document's `stepsCompleted`. */
  steps: { file: string; mark?: string }[];
  /** Each matches the path of a document that the skill starts. */
  outputs: RegExp[];
}

/** The group is the second argument, in any quotes. */
const NEW_DOCUMENT = /\bdoc new (?:"[^"\n]*"|'[^'\n]*'|\S+) ("[^"\n]*"|'[^'\n]*'|[^\s`]+)/g;
const MARKED_STEP = /\bdoc\s+mark\s[^`\n]*?--step ([\w-]+)/g;

export function outlineSkill(project: Project, skill: Skill): SkillOutline {
  const texts = readableTexts(project, skill);
  const steps = [...texts]
    .filter(([file]) => /^step-\d/.test(basename(file)))
    .sort(([left], [right]) => compareNumbered(left, right))
    .map(([file, text]) => ({ file, mark: [...text.matchAll(MARKED_STEP)].at(-1)?.[1] }));
  const targets = [...texts.values()].flatMap((text) => [...text.matchAll(NEW_DOCUMENT)].map(([, target]) => target));
  return { skill, steps, outputs: targets.filter((target) => target.includes(".md")).map(pathPattern) };
}

/** One broken skill must not hide the work of the others. */
function readableTexts(project: Project, skill: Skill): Map<string, string> {
  try {
    return renderedTexts(project, skill);
  } catch (error) {
    if (error instanceof TroupeError) return new Map();
    throw error;
  }
}

/** A `{placeholder}` stands for any text, and `--fresh` may add a number. */
function pathPattern(target: string): RegExp {
  const stem = target.replace(/^["']|(?:\.md)?["']?$/g, "");
  return new RegExp(`${stem.split(/(?:\{[^{}]*\})+/).map(RegExp.escape).join(".*")}(?:-\\d+)?\\.md$`);
}
