import { didYouMean } from "../../formats/words.ts";
import { type ModuleSkill, textOf } from "../../modules/mod.ts";
import { TroupeError } from "../../system/errors.ts";
import type { WantedModule } from "../plan/module_files.ts";
import type { Selection } from "../state/lockfile.ts";

/** A menu item, a `skill:` reference, or a command that starts the skill. */
const SKILL_REFERENCE = /(?:\bskill\s*=\s*["']|\bskill:|\btroupe\s+(?:activate|render\s+--skill)\s+)([\w.-]*\w)/g;
/** Verbs that start a skill. A bare "use `x`" sends the user elsewhere, so "use" counts only with the word "skill". */
const VERB = /\b(?:(?:invoke|run|call|load|follow|apply|launch)s?|uses?(?=\s+(?:the\s+)?(?:`[^`]+`\s+)?skills?\b))/;
const CODE_SPANS = /\s+(?:(?:the|skills?)\s+)*(?:`[^`]+`(?:[\s,]|and|or|then|before)*)+/;
/** An instruction to run skills: a verb, then their names in code spans. */
const INSTRUCTION = new RegExp(VERB.source + CODE_SPANS.source, "gi");
/** Words that make such an instruction a mere suggestion. */
const ADVICE = /\b(?:suggest|offer|recommend|propose|next|afterwards|later|instead|never|not|can|may|tell the user)\b/i;

/** The modules with only the skills to install. A name in `required` that no module has is an error. */
export function chooseSkills(
  modules: WantedModule[],
  { skills: names, shims }: Selection,
  required: readonly string[] = [],
): WantedModule[] {
  const all = new Map(
    modules.flatMap(({ skills }) => skills).filter(({ name, shim }) => shims || !shim || names?.includes(name))
      .map((skill) => [skill.name, skill]),
  );
  const unknown = required.find((name) => names?.includes(name) && !all.has(name));
  if (unknown) {
    throw new TroupeError(`Cannot install the skill "${unknown}": none of the chosen modules has it`, {
      hint: didYouMean(unknown, all.keys()) ?? "Add its module with --modules or --custom-source.",
    });
  }
  const chosen = new Set(names?.flatMap((name) => all.get(name) ?? []) ?? all.values());
  if (names) {
    // The loop also visits the skills that it adds.
    for (const skill of chosen) {
      for (const called of calledBy(skill).flatMap((name) => all.get(name) ?? [])) chosen.add(called);
    }
  }
  // A vendored module keeps all its skills, since nothing could bring them back.
  return modules.map((module) =>
    module.source ? { ...module, skills: module.skills.filter((skill) => chosen.has(skill)) } : module
  );
}

/** The names of the skills that a skill depends on. Headings and comments do not count. */
function calledBy({ files }: ModuleSkill): string[] {
  return files.filter(({ path }) => /\.md$|^customize\.toml$/.test(path)).map(textOf).flatMap((text) => {
    const body = text.replace(/^[ \t]*#.*/gm, "");
    const instructed = body.split(/(?<=[.!?;])\s+|\n\s*(?:\n|[-*|]|\d+\.)/)
      .flatMap((sentence) => [...sentence.matchAll(INSTRUCTION)])
      .filter(({ input, index }) => !ADVICE.test(input.slice(0, index)))
      .flatMap(([instruction]) => [...instruction.matchAll(/`\/?([\w.-]+)`/g)]);
    return [...body.matchAll(SKILL_REFERENCE), ...instructed].map(([, name]) => name);
  });
}
