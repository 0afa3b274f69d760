import { basename } from "node:path";
import type { Project } from "../config/project.ts";
import type { Skill } from "../config/skills.ts";
import { compareNumbered } from "../markdown/files.ts";
import { ENTRY_FILE, renderedTexts } from "../render/mod.ts";
import { TroupeError } from "../system/errors.ts";

/** A skill's steps and documents, read from the `doc new` and `doc mark` commands in its text. */
export interface SkillOutline {
  skill: Skill;
  /** In order. `marks` are what the step adds to its document's `stepsCompleted`. */
  steps: { file: string; marks: string[] }[];
  /** Each matches the path of a document that the skill starts. */
  outputs: RegExp[];
  /** The documents that are started in a file of their own, such as `update.md`, and so belong to no step. */
  sideOutputs: { pattern: RegExp; file: string }[];
}

/** The group is the second argument, in any quotes. */
const NEW_DOCUMENT = /\bdoc new (?:"[^"\n]*"|'[^'\n]*'|\S+) ("[^"\n]*"|'[^'\n]*'|[^\s`]+)/g;
const FLAT_PATH = /\bdoc new [^\n]*?--flat ("[^"\n]*"|[^\s`]+)/g;
const MARK_COMMAND = /\bdoc\s+mark\s[^`\n]*?--step [^`\n]*/g;

export function outlineSkill(project: Project, skill: Skill): SkillOutline {
  const texts = readableTexts(project, skill);
  const steps = [...texts]
    .filter(([file]) => isStep(file))
    .sort(([left], [right]) => compareNumbered(left, right))
    .map(([file, text]) => ({ file, marks: marksIn(text) }));
  const sideOutputs = [...texts].filter(([file]) => !isStep(file) && file !== ENTRY_FILE && file !== "SKILL.md")
    .flatMap(([file, text]) => outputsIn(text).map((pattern) => ({ pattern, file })));
  return { skill, steps, outputs: [...texts.values()].flatMap(outputsIn), sideOutputs };
}

function isStep(file: string): boolean {
  return /^step-\d/.test(basename(file));
}

function outputsIn(text: string): RegExp[] {
  const targets = [...text.matchAll(NEW_DOCUMENT), ...text.matchAll(FLAT_PATH)].map(([, target]) => target);
  return targets.filter((target) => target.includes(".md")).map(pathPattern);
}

/** The names in the last `doc mark` of a step that has any. */
function marksIn(text: string): string[] {
  return text.match(MARK_COMMAND)?.at(-1)?.match(/(?<=--step )[\w-]+/g) ?? [];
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
