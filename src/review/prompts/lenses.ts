// The methods of bmad-review, as text that can stand in a reviewer's prompt.

import { join } from "node:path";
import type { Project } from "../../config/project.ts";
import { findSkill, type Skill } from "../../config/skills.ts";
import { type Node, nodeAt, stringAt } from "../../formats/tree.ts";
import { didYouMean } from "../../formats/words.ts";
import { toPosix } from "../../fs/paths.ts";
import {
  bulletList,
  expandRoots,
  FactScope,
  factsIn,
  matchFact,
  readSkillContext,
  renderedTexts,
  type SkillContext,
} from "../../render/mod.ts";
import { EMBEDDED_MODULES } from "../../system/build.ts";
import { TroupeError } from "../../system/errors.ts";
import { findingSentence } from "../../system/finding.ts";
import { notice } from "../../system/notices.ts";

const REVIEW_SKILL = "bmad-review";
const BUILT_IN: Skill = { name: REVIEW_SKILL, folder: join(EMBEDDED_MODULES, "core", REVIEW_SKILL) };

/** The skill that each lens once was. Older layers call it by that name, and overrides are written for it. */
export const SKILL_OF_LENS: ReadonlyMap<string, string> = new Map([
  ["adversarial", "bmad-review-adversarial-general"],
  ["edge-case-hunter", "bmad-review-edge-case-hunter"],
  ["verification-gap", "bmad-review-verification-gap"],
  ["structure", "bmad-editorial-review-structure"],
  ["prose", "bmad-editorial-review-prose"],
]);

/**
 * The whole method of a lens, with the project's guidance for it. A lens that bmad-review has switched off, or that no
 * installed skill has, comes from the binary: the layer that names it is still on.
 */
export function lensMethod(project: Project, code: string): string {
  const context = readSkillContext(project, skillOfLens(project, code));
  const instruction = stringAt(
    itemsOf(context, "lenses").find((lens) => stringAt(lens, "code") === code),
    "instruction",
  );
  let method: string;
  if (instruction?.trim()) method = withNamedFiles(instruction.trim(), context);
  else if (SKILL_OF_LENS.has(code)) method = renderedTexts(project, BUILT_IN).get(`references/lens-${code}.md`) ?? "";
  else throw unknownLens(code, context);

  // Only an alias has facts that are meant for one lens. Those of bmad-review would reach the blind reviewer too.
  const facts = context.skill === context.source ? [] : factsIn(context.customization);
  const guidance = [...itemsOf(context, "review_guidance"), ...facts].flatMap((item) => guidanceOf(item, context));
  if (!guidance.length) return method.trim();
  return `${method.trim()}\n\nThis project's guidance for reviewers:\n\n${bulletList([...new Set(guidance)])}`;
}

/** The first skill that has lenses: the lens's alias, which adds its own overrides, bmad-review, or the built-in one. */
function skillOfLens(project: Project, code: string): Skill {
  const installed = [SKILL_OF_LENS.get(code) ?? "", REVIEW_SKILL].flatMap((name) => findSkill(project, name) ?? []);
  return installed.find((skill) => itemsOf(readSkillContext(project, skill), "lenses").length) ?? BUILT_IN;
}

function itemsOf({ customization }: SkillContext, field: string): Node[] {
  const list = nodeAt(customization, ["workflow", field]);
  return list?.kind === "array" ? list.items : [];
}

/** The instruction, followed by the text of each file of the skill that it names. */
function withNamedFiles(instruction: string, context: SkillContext): string {
  const texts: string[] = [];
  let rest = instruction;
  for (const [file, text] of renderedTexts(context.project, context.skill)) {
    const mention = new RegExp(`\`?(?:file:)?(?:\\{skill-root\\}/|(?<=\`))${RegExp.escape(file)}\`?`, "g");
    if (!mention.test(rest)) continue;
    if (!instruction.replace(mention, "")) return text;
    rest = rest.replace(mention, "the method below");
    texts.push(text.trim());
  }
  const own = expandRoots(rest, { ...context, hasOutput: false }).replace(/^file:/, "Read this file, and follow it: ");
  return [own, ...texts].join("\n\n");
}

/** A statement as it is, or a line for each file that a `file:` entry names. */
function guidanceOf(item: Node, context: SkillContext): string[] {
  const text = stringAt(item)?.trim();
  if (!text) return [];
  if (!text.startsWith("file:")) return [expandRoots(text, context).replace(/^skill:/, "Consult the skill ")];
  const { files, findings } = matchFact(item, new FactScope(context.project, context.skill, context.central));
  for (const finding of findings) notice(findingSentence(finding));
  return files.map((file) => `Read \`${toPosix(file)}\`, and go by it.`);
}

function unknownLens(code: string, context: SkillContext): TroupeError {
  const active = itemsOf(context, "lenses").filter((lens) => stringAt(lens, "instruction")?.trim());
  const codes = new Set([...SKILL_OF_LENS.keys(), ...active.flatMap((lens) => stringAt(lens, "code") ?? [])]);
  return new TroupeError(`Cannot fill {lens:${code}}: ${REVIEW_SKILL} has no such lens`, {
    hint: didYouMean(code, codes) ?? `The lenses are: ${[...codes].join(", ")}.`,
  });
}
