// Tokens, files and skills that a skill names.

import { lineAt } from "../../formats/lines.ts";
import { entriesAt, nodeAt } from "../../formats/tree.ts";
import { didYouMean } from "../../formats/words.ts";
import { stat } from "../../fs/read.ts";
import { linkTarget, localLinks } from "../../markdown/links.ts";
import { findTokens, isRendered, type Token, tokensBarredFromTemplate } from "../../render/mod.ts";
import { type Fault, faultsIn } from "../rules.ts";
import type { SkillSource } from "../skill_source.ts";
import type { ValidationContext } from "../surroundings.ts";
import { instructionLines, isTemplate } from "./text.ts";

const FROM_SKILL_ROOT = /\{skill-root\}\/([^\s`'"),;\]]*[^\s`'"),;\].:\\])/g;
/** Other quoted paths are as likely to be the project's as the skill's. */
const QUOTED_PATH = /[`'"]((?:\.\.?|references|steps)\/[\w./-]+\.(?:md|csv))[`'"]/g;
const POINTS_TO_A_FILE = /\b(?:read|load|follow|see|open|consult|use|go to|proceed|reference:|\w+File:)(?!\w)/i;
const GIVES_AN_EXAMPLE = /\be\.g\.|\bexample\b|\bsuch as\b|\blike `|\bif (?:it )?exists\b/i;
const NOT_A_FIXED_FILE = /^~|[{}<>$*[\]…]|\.\.\./;

export function* checkReferences(skill: SkillSource, around: ValidationContext): Generator<Fault> {
  // Elsewhere, `{{.Name}}` is more likely an example of a Go template.
  const rendered = skill.texts.has("workflow.md") ||
    /render_skill|render --skill|troupe activate/.test(skill.texts.get("SKILL.md")?.text ?? "");

  for (const [name, { path, text }] of skill.texts) {
    if (!name.endsWith(".md") && name !== "customize.toml") continue;
    const fault = faultsIn(path);
    const barred = new Set(tokensBarredFromTemplate(name, text).map(({ offset }) => offset));
    for (const token of name.endsWith(".md") ? findTokens(text) : []) {
      if (barred.has(token.offset) || (!rendered && token.text.startsWith("{{"))) continue;
      const problem = tokenProblem(token, name, skill, around);
      const rule = token.kind === "snapshot" ? "REF-02" : "REF-01";
      if (problem) yield fault(rule, lineAt(text, token.offset), `${token.text} ${problem[0]}.`, problem[1]);
    }
    // With `{{#if}}` blocks, a file spells out a document to write, and its links are that document's.
    if (isTemplate(name) || text.includes("{{#")) continue;
    for (const { path: target, line } of pathsIn(name, text)) {
      if ([path, `${skill.folder}/SKILL.md`].some((from) => exists(linkTarget({ path: target }, from)))) continue;
      const fix = didYouMean(target.replace(/^\.\//, ""), skill.files) ?? "Add the file, or correct the path.";
      yield fault("REF-02", line, `The skill has no file ${target}.`, fix);
    }
  }
}

/** The fault of naming a skill that is nowhere to be found, if it is not. */
export function unknownSkill(name: string, file: string, line: number, around: ValidationContext): Fault[] {
  if (around.skills.has(name)) return [];
  const fix = didYouMean(name, around.skills) ?? "Correct the name, or validate in a project that has that skill.";
  return [{ rule: "REF-04", file, line, detail: `No skill is called "${name}".`, fix }];
}

function tokenProblem(
  { kind, name }: Token,
  file: string,
  skill: SkillSource,
  around: ValidationContext,
): [state: string, fix: string] | undefined {
  const unless = (known: Iterable<string>, state: string, fix: string): [string, string] | undefined =>
    [...known].includes(name) ? undefined : [state, didYouMean(name, known) ?? fix];
  if (kind === "workflow") {
    const unparsed = skill.texts.has("customize.toml") && !skill.customization;
    if (unparsed || nodeAt(skill.customization, ["workflow", ...name.split(".")])) return undefined;
    const fields = entriesAt(skill.customization, "workflow").map(([key]) => key);
    return unless(fields, "is not a field of the skill", "Add it below [workflow] in customize.toml.");
  }
  if (!isRendered(file)) return ["is never filled in, since SKILL.md is not rendered", "Move it to workflow.md."];
  if (kind === "snapshot") return unless(skill.files, "names no file of the skill", "Name it from the skill's folder.");
  const known = kind === "setting" ? around.settings : around.configPaths;
  return unless(known, "is not a setting of any known module", "Declare it with `troupe module setting`.");
}

function pathsIn(name: string, text: string): { path: string; line: number }[] {
  const isMarkdown = name.endsWith(".md");
  const links = isMarkdown ? localLinks(text).map(({ path, start }) => ({ path, line: lineAt(text, start) })) : [];
  const mentions = instructionLines(name, text)
    .filter(({ text }) => (isMarkdown || !/^\s*#/.test(text)) && !GIVES_AN_EXAMPLE.test(text))
    .flatMap(({ text, line }) =>
      [FROM_SKILL_ROOT, ...isMarkdown && POINTS_TO_A_FILE.test(text) ? [QUOTED_PATH] : []]
        .flatMap((pattern) => [...text.matchAll(pattern)].map(([, path]) => ({ path, line })))
    );
  return [...links, ...mentions].filter(({ path }) => !NOT_A_FIXED_FILE.test(path));
}

function exists(path: string): boolean {
  try {
    return !!stat(path);
  } catch {
    // Too long, or otherwise no path at all.
    return false;
  }
}
