// What a skill's files may not say, and how its steps are laid out.

import { basename, dirname, join } from "node:path";
import { lineAt, splitLines } from "../../formats/lines.ts";
import { plural } from "../../formats/words.ts";
import { splitFrontMatter } from "../../markdown/front_matter.ts";
import { type Line, proseLines } from "../../markdown/headings.ts";
import { tokensBarredFromTemplate } from "../../render/mod.ts";
import { type Rule, type RuleFinding, ruleFinding } from "../rules.ts";
import { keyLine, type SkillSource } from "../skill_source.ts";
import { checkQuoting } from "./quoting.ts";

const STEP_NAME = /^step-\d\d[a-z]?-[a-z0-9-]+\.md$/;

/** Templates and assets, whose links and front matter belong to the files made from them. */
export const TEMPLATE_PATH = /template|^assets\//i;

const BARRED: { rule: Rule; pattern: RegExp; why: string; hint: string; except?: RegExp }[] = [
  {
    rule: "PATH-02",
    pattern: /\binstalled_path\b/,
    why: "ties the skill to where it was installed",
    hint: "Name the file from the skill's own folder.",
  },
  {
    rule: "SEQ-02",
    pattern: /\b[Tt]akes? \d+ ?min|~ ?\d+ ?min|\b[Ee]stimated [Tt]ime\b|\bETA\b/,
    why: "is a time estimate, and models differ too much in speed",
    hint: "Remove it.",
    // Background reading tells how long things take in the world, not in the run.
    except: /^(?!steps)[^/]+\//,
  },
  {
    rule: "TPL-02",
    // `{if-x}` or `{/if-x}` outside a code span.
    pattern: /\{\/?if-[\w-]+\}(?!\})(?<=^[^`]*(?:`[^`]*`[^`]*)*)/,
    why: "is left from the template that this file was made from",
    hint: "Keep or drop the passage, and remove its markers.",
    except: TEMPLATE_PATH,
  },
  {
    rule: "PATH-06",
    pattern:
      /(?<![\w.}/~-])(?:\/(?:home|Users)\/|[A-Za-z]:[\\/]+Users[\\/]+)(?!(?:me|you|user|username|name)[\\/])[\p{L}\p{N}][\p{L}\p{N}._-]*[\\/]/u,
    why: "exists on one machine only",
    hint: "Start the path with {project-root} or {skill-root}.",
  },
];

/** The lines that instruct: all but the code fences and comment blocks of Markdown. */
export function instructionLines(name: string, text: string): Line[] {
  const numbered = (text: string): Line[] => splitLines(text).map((text, index) => ({ text, line: index + 1 }));
  return name.endsWith(".md") ? [...numbered(splitFrontMatter(text).head), ...proseLines(text)] : numbered(text);
}

export function* checkText(skill: SkillSource): Generator<RuleFinding> {
  for (const [name, { path, text }] of skill.texts) {
    for (const { text: source, line } of instructionLines(name, text)) {
      for (const { rule, pattern, why, hint, except } of BARRED) {
        const found = !except?.test(name) && pattern.exec(source);
        if (found) yield ruleFinding({ file: path, line }, rule, `"${found[0]}" ${why}`, hint);
      }
    }
    if (!name.endsWith(".md") || name === "SKILL.md") continue;
    for (const token of tokensBarredFromTemplate(name, text)) {
      const message = `${token.text} would put one machine's value into committed documents`;
      const hint = `Write {${token.name}}, and fill it in when seeding.`;
      yield ruleFinding({ file: path, line: lineAt(text, token.offset) }, "TPL-01", message, hint);
    }
    if (!TEMPLATE_PATH.test(name)) yield* checkIdentity(name, path, text);
  }
  yield* checkQuoting(skill);
  yield* checkSteps(skill);
}

/** Finds `name` and `description` in a workflow or a step, where they repeat SKILL.md and nothing reads them. */
function checkIdentity(name: string, file: string, text: string): RuleFinding[] {
  const { head } = splitFrontMatter(text);
  const present = ["name", "description"].filter((key) => keyLine(head, key));
  // The prompt behind an agent's menu item is named on purpose.
  if (!present.length || keyLine(head, "menu-code")) return [];
  const finding = (rule: Rule, keys: string[]): RuleFinding => {
    const message = `Its front matter has ${keys.join(" and ")}`;
    return ruleFinding({ file, line: keyLine(head, keys[0]) }, rule, message, "Keep that to SKILL.md.");
  };
  const isStep = /^steps[^/]*\/|(?:^|\/)step-[^/]*$/.test(name);
  if (isStep) return [finding("STEP-06", present)];
  if (name !== "workflow.md") return [];
  return present.map((key) => finding(key === "name" ? "WF-01" : "WF-02", [key]));
}

function* checkSteps({ folder, files }: SkillSource): Generator<RuleFinding> {
  const steps = files.filter((name) => /^(?:steps\/[^/]+|step-\d[^/]*)\.md$/.test(name));
  for (const name of steps.filter((name) => !STEP_NAME.test(basename(name)))) {
    const hint = "Name it like step-01-gather.md.";
    yield ruleFinding({ file: join(folder, name) }, "STEP-01", "The name does not give the step's place", hint);
  }
  // Lettered steps are branches of one step.
  const count = new Set(steps.flatMap((name) => /(?:^|\/)step-(\d+)/.exec(name)?.[1] ?? [])).size;
  if (count === 1 || count > 10) {
    const hint = count === 1 ? "Fold it into the workflow." : "Join steps, or split the skill, to leave at most 10.";
    yield ruleFinding({ file: join(folder, dirname(steps[0])) }, "STEP-07", `It has ${plural(count, "step")}`, hint);
  }
}
