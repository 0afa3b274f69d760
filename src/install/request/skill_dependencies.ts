import { didYouMean } from "../../formats/words.ts";
import { type ModuleSkill, textOf } from "../../modules/mod.ts";
import { TroupeError } from "../../system/errors.ts";
import type { WantedModule } from "../plan/module_files.ts";
import type { Selection } from "../state/lockfile.ts";

/** A menu item, a `skill:` reference, or a command that starts the skill. */
const WIRED = /(?:\bskill\s*=\s*["']|\bskill:|\btroupe\s+(?:activate|render\s+--skill)\s+)([\w.-]*\w)/g;
/** A verb, and the names in code spans that are its object. */
const ORDER =
  /\b(?:invoke|run|call|load|follow|apply|launch)s?\s+(?:(?:the|skills?)\s+)*(?:`[^`]+`(?:[\s,]|and|or|then|before)*)+/gi;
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
  // A set that grows while it is iterated is its own queue.
  for (const skill of names ? chosen : []) {
    for (const name of calledBy(skill)) if (all.has(name)) chosen.add(all.get(name)!);
  }
  // What has no source could never be had again, so no choice of skills drops it.
  return modules.map((module) =>
    module.source ? { ...module, skills: module.skills.filter((skill) => chosen.has(skill)) } : module
  );
}

/** The names that a skill is wired to, or orders the agent to run. Advice on what to do next is no call. */
function calledBy({ files }: ModuleSkill): string[] {
  return files.filter(({ path }) => /\.md$|^customize\.toml$/.test(path)).map(textOf).flatMap((text) => {
    const live = text.replace(/^[ \t]*#.*/gm, "");
    const orders = live.split(/(?<=[.!?;])\s+|\n\s*(?:\n|[-*|]|\d+\.)/)
      .flatMap((sentence) => [...sentence.matchAll(ORDER)])
      .filter(({ input, index }) => !ADVICE.test(input.slice(0, index)))
      .flatMap(([order]) => [...order.matchAll(/`\/?([\w.-]+)`/g)]);
    return [...live.matchAll(WIRED), ...orders].map(([, name]) => name);
  });
}
