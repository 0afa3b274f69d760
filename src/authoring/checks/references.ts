// Tokens, files and skills that a skill names.

import { lineAt } from "../../formats/lines.ts";
import { entriesAt, nodeAt } from "../../formats/tree.ts";
import { didYouMean } from "../../formats/words.ts";
import { linkTarget, localLinks, targetExists } from "../../markdown/links.ts";
import { findTokens, isRendered, type Token, tokensBarredFromTemplate } from "../../render/mod.ts";
import { type RuleFinding, ruleFinding, type SourceLine } from "../rules.ts";
import type { SkillSource } from "../skill_source.ts";
import type { ValidationContext } from "../surroundings.ts";
import { instructionLines, TEMPLATE_PATH } from "./text.ts";

const FROM_SKILL_ROOT = /\{skill-root\}\/([^\s`'"),;\]]*[^\s`'"),;\].:\\])/g;
/** A quoted path that is surely the skill's own. Others may be the project's. */
const QUOTED_PATH = /[`'"]((?:\.\.?|references|steps)\/[\w./-]+\.(?:md|csv))[`'"]/g;
const POINTS_TO_A_FILE = /\b(?:read|load|follow|see|open|consult|use|go to|proceed|reference:|\w+File:)(?!\w)/i;
const GIVES_AN_EXAMPLE = /\be\.g\.|\bexample\b|\bsuch as\b|\blike `|\bif (?:it )?exists\b|\bno such\b|\bfalls? back\b/i;
const SAMPLE_PATH = /(?:^|\/)(?:sample|example)s?[/-]/i;
const RESOLVES_ANOTHER_SKILL = /resolve_customization\S* +--skill +["']?(?!\{skill-root\})\{[\w-]+\}/;
const NOT_A_FIXED_FILE = /^~|[{}<>$*[\]…]|\.\.\./;

export function* checkReferences(skill: SkillSource, context: ValidationContext): Generator<RuleFinding> {
  // In a skill that is not rendered, `{{.Name}}` is more likely an example of a Go template.
  const rendered = skill.texts.has("workflow.md") ||
    /render_skill|render --skill|troupe activate/.test(skill.texts.get("SKILL.md")?.text ?? "");
  const readsOtherFields = [...skill.texts.values()].some(({ text }) => RESOLVES_ANOTHER_SKILL.test(text));

  for (const [name, { path, text }] of skill.texts) {
    if (!name.endsWith(".md") && name !== "customize.toml") continue;
    const barred = new Set(tokensBarredFromTemplate(name, text).map(({ offset }) => offset));
    const tokens = name.endsWith(".md") ? findTokens(text) : [];
    const prose = new Map(instructionLines(name, text).map(({ line, text }) => [line, text]));
    for (const token of tokens) {
      // Where nothing is rendered, the model fills in the fields, and can tell an example from an instruction.
      if (!rendered && token.kind === "workflow") {
        const source = prose.get(lineAt(text, token.offset));
        if (readsOtherFields || source === undefined || GIVES_AN_EXAMPLE.test(source)) continue;
      }
      if (barred.has(token.offset) || (!rendered && token.text.startsWith("{{"))) continue;
      const [state, hint = ""] = tokenProblem(token, name, skill, context) ?? [];
      const rule = token.kind === "snapshot" ? "REF-02" : "REF-01";
      if (state) {
        yield ruleFinding({ file: path, line: lineAt(text, token.offset) }, rule, `${token.text} ${state}`, hint);
      }
    }
    // With `{{#if}}` blocks, a file spells out a document to write, and its links are that document's.
    if (TEMPLATE_PATH.test(name) || SAMPLE_PATH.test(name) || text.includes("{{#")) continue;
    for (const { path: target, line } of pathsIn(name, text)) {
      if ([path, `${skill.folder}/SKILL.md`].some((from) => targetExists(linkTarget({ path: target }, from)))) continue;
      if (isInAnotherSkill(target, prose.get(line) ?? "", skill, context)) continue;
      const hint = didYouMean(target.replace(/^\.\//, ""), skill.files) ?? "Add the file, or correct the path.";
      yield ruleFinding({ file: path, line }, "REF-02", `The skill has no file ${target}`, hint);
    }
  }
}

/** Whether the line places the file in another skill: it names that skill, and the path does not start at this one. */
function isInAnotherSkill(path: string, line: string, skill: SkillSource, { skills }: ValidationContext): boolean {
  if (line.includes(`{skill-root}/${path}`) && !path.startsWith("../")) return false;
  // A name of one word counts only where it cannot be an ordinary word.
  const names = line.match(/\w+(?:-\w+)+|(?<=`|\.\.\/)\w+(?=[`/])/g) ?? [];
  return names.some((name) => name !== skill.name && skills.has(name));
}

/** A finding if no skill has this name. */
export function checkSkillName(name: string, at: SourceLine, { skills }: ValidationContext): RuleFinding[] {
  if (skills.has(name)) return [];
  const hint = didYouMean(name, skills) ?? "Correct the name, or validate in a project that has that skill.";
  return [ruleFinding(at, "REF-04", `No skill is called "${name}"`, hint)];
}

type Problem = [state: string, hint: string] | undefined;

function tokenProblem({ kind, name }: Token, file: string, skill: SkillSource, context: ValidationContext): Problem {
  const unlessIn = (known: Iterable<string>, state: string, hint: string): Problem =>
    [...known].includes(name) ? undefined : [state, didYouMean(name, known) ?? hint];
  if (kind === "workflow") {
    const unparsed = skill.texts.has("customize.toml") && !skill.customization;
    if (unparsed || nodeAt(skill.customization, ["workflow", ...name.split(".")])) return undefined;
    const fields = entriesAt(skill.customization, "workflow").map(([key]) => key);
    return unlessIn(fields, "is not a field of the skill", "Add it below [workflow] in customize.toml.");
  }
  if (!isRendered(file)) return ["is never filled in, since SKILL.md is not rendered", "Move it to workflow.md."];
  if (kind === "snapshot") {
    return unlessIn(skill.files, "names no file of the skill", "Name it from the skill's folder.");
  }
  const known = kind === "setting" ? context.settings : context.configPaths;
  return unlessIn(known, "is not a setting of any known module", "Declare it with `troupe module setting`.");
}

/** The paths that a file links to, or tells a model to read. */
function pathsIn(name: string, text: string): { path: string; line: number }[] {
  const isMarkdown = name.endsWith(".md");
  const found = isMarkdown ? localLinks(text).map(({ path, start }) => ({ path, line: lineAt(text, start) })) : [];
  for (const { text: source, line } of instructionLines(name, text)) {
    if (GIVES_AN_EXAMPLE.test(source) || (!isMarkdown && /^\s*#/.test(source))) continue;
    const quoted = isMarkdown && POINTS_TO_A_FILE.test(source) ? source.matchAll(QUOTED_PATH) : [];
    for (const [, path] of [...source.matchAll(FROM_SKILL_ROOT), ...quoted]) found.push({ path, line });
  }
  return found.filter(({ path }) => !NOT_A_FIXED_FILE.test(path));
}
