// What a skill's files may not say, and how its steps are laid out.

import { basename, dirname, join } from "node:path";
import { lineAt, splitLines } from "../../formats/lines.ts";
import { plural } from "../../formats/words.ts";
import { frontMatterLines } from "../../markdown/front_matter.ts";
import { type Line, proseLines } from "../../markdown/headings.ts";
import { tokensBarredFromTemplate } from "../../render/mod.ts";
import { type Fault, faultsIn, type Rule } from "../rules.ts";
import { keyLine, type SkillSource } from "../skill_source.ts";

const STEP_NAME = /^step-\d\d[a-z]?-[a-z0-9-]+\.md$/;

/** Files that seed other files, so that their links and front matter are not the skill's own. */
const TEMPLATES = /template|^assets\//i;

const BARRED: { rule: Rule; pattern: RegExp; why: string; fix: string; except?: RegExp }[] = [
  {
    rule: "PATH-02",
    pattern: /\binstalled_path\b/,
    why: "ties the skill to where it was installed",
    fix: "Name the file from the skill's own folder.",
  },
  {
    rule: "SEQ-02",
    pattern: /\b[Tt]akes? \d+ ?min|~ ?\d+ ?min|\b[Ee]stimated [Tt]ime\b|\bETA\b/,
    why: "is a time estimate, and models differ too much in speed",
    fix: "Remove it.",
    // Background reading tells how long things take in the world, not in the run.
    except: /(?:^|\/)knowledge\//,
  },
  {
    rule: "TPL-02",
    pattern: /\{\/?if-[\w-]+\}(?!\})(?<=^[^`]*(?:`[^`]*`[^`]*)*)/,
    why: "is left from the template that this file was made from",
    fix: "Keep or drop the passage, and remove its markers.",
    except: TEMPLATES,
  },
  {
    rule: "PATH-06",
    pattern: /(?<![\w.}/~-])(?:\/(?:home|Users)\/|[A-Za-z]:[\\/]+Users[\\/]+)[\p{L}\p{N}][\p{L}\p{N}._-]*[\\/]/u,
    why: "exists on one machine only",
    fix: "Start the path with {project-root} or {skill-root}.",
  },
];

export function isTemplate(path: string): boolean {
  return TEMPLATES.test(path);
}

/** The lines that instruct: all but the code fences and comment blocks of Markdown. */
export function instructionLines(name: string, text: string): Line[] {
  const lines = splitLines(text);
  const numbered = lines.map((text, index) => ({ text, line: index + 1 }));
  return name.endsWith(".md") ? [...numbered.slice(0, frontMatterLines(lines)), ...proseLines(text)] : numbered;
}

export function* checkText(skill: SkillSource): Generator<Fault> {
  for (const [name, { path, text }] of skill.texts) {
    const fault = faultsIn(path);
    for (const { text: source, line } of instructionLines(name, text)) {
      for (const { rule, pattern, why, fix, except } of BARRED) {
        const found = !except?.test(name) && pattern.exec(source);
        if (found) yield fault(rule, line, `"${found[0]}" ${why}.`, fix);
      }
    }
    if (!name.endsWith(".md") || name === "SKILL.md") continue;
    for (const token of tokensBarredFromTemplate(name, text)) {
      const detail = `${token.text} would put one machine's value into committed documents.`;
      yield fault("TPL-01", lineAt(text, token.offset), detail, `Write {${token.name}}, and fill it in when seeding.`);
    }
    if (!isTemplate(name)) yield* checkIdentity(name, path, text);
  }
  yield* checkSteps(skill);
}

/** Some tools list every file with these fields as a skill. A step gets the milder rule, and only that. */
function* checkIdentity(name: string, path: string, text: string): Generator<Fault> {
  const lines = splitLines(text);
  const front = lines.slice(0, frontMatterLines(lines));
  // The prompt behind an agent's menu item is named on purpose.
  if (keyLine(front, "menu-code")) return;
  const keys = ["name", "description"].filter((key) => keyLine(front, key));
  const fault = (rule: Rule, keys: string[]): Fault =>
    faultsIn(path)(
      rule,
      keyLine(front, keys[0]),
      `Its front matter has ${keys.join(" and ")}.`,
      "Keep that to SKILL.md.",
    );
  if (/^steps[^/]*\/|(?:^|\/)step-[^/]*$/.test(name)) {
    if (keys.length) yield fault("STEP-06", keys);
  } else yield* keys.map((key) => fault(key === "name" ? "WF-01" : "WF-02", [key]));
}

function* checkSteps({ folder, files }: SkillSource): Generator<Fault> {
  const steps = files.filter((name) => /^(?:steps\/[^/]+|step-\d[^/]*)\.md$/.test(name));
  for (const name of steps.filter((name) => !STEP_NAME.test(basename(name)))) {
    const fix = "Name it like step-01-gather.md.";
    yield faultsIn(join(folder, name))("STEP-01", undefined, "The name does not give the step's place.", fix);
  }
  // Lettered steps are branches of one step.
  const count = new Set(steps.flatMap((name) => /(?:^|\/)step-(\d+)/.exec(name)?.[1] ?? [])).size;
  if (count === 1 || count > 10) {
    const fix = count === 1 ? "Fold it into the workflow." : "Join steps, or split the skill, to leave at most 10.";
    yield faultsIn(join(folder, dirname(steps[0])))("STEP-07", undefined, `It has ${plural(count, "step")}.`, fix);
  }
}
