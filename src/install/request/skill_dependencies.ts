import { ALIAS_FILE } from "../../config/aliases.ts";
import { didYouMean } from "../../formats/words.ts";
import { type ModuleSkill, textOf } from "../../modules/mod.ts";
import { TroupeError } from "../../system/errors.ts";
import { findSkillCalls } from "../calls/text_calls.ts";
import type { WantedModule } from "../plan/module_files.ts";
import type { Selection } from "../state/lockfile.ts";

/**
 * The modules with only the skills to install: those that are named, those that they call, and their aliases. A name in
 * `required` that no module has is an error. The skills in `installed` stay, even if a newer caller no longer needs them.
 */
export function chooseSkills(
  modules: WantedModule[],
  { skills: names, shims }: Selection,
  required: readonly string[] = [],
  installed: readonly string[] = [],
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
  const chosen = new Set(names ? [...names, ...installed].flatMap((name) => all.get(name) ?? []) : all.values());
  if (names) {
    const aliases = Map.groupBy(all.values(), (skill) => aliasTarget(skill));
    // The loop also visits the skills that it adds.
    for (const skill of chosen) {
      for (const called of calledBy(skill).flatMap((name) => all.get(name) ?? [])) chosen.add(called);
      for (const alias of aliases.get(skill.name) ?? []) chosen.add(alias);
    }
  }
  // A vendored module keeps all its skills, since nothing could bring them back.
  return modules.map((module) =>
    module.source ? { ...module, skills: module.skills.filter((skill) => chosen.has(skill)) } : module
  );
}

function aliasTarget({ files }: ModuleSkill): string | undefined {
  const file = files.find(({ path }) => path === ALIAS_FILE);
  return file && findSkillCalls(textOf(file))[0]?.name;
}

/** The names of the skills that a skill depends on. */
function calledBy({ files }: ModuleSkill): string[] {
  return files.filter(({ path }) => /\.md$|^(?:customize|alias)\.toml$/.test(path)).map(textOf).flatMap(findSkillCalls)
    .filter(({ isRequired }) => isRequired).map(({ name }) => name);
}
