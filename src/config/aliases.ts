// An alias keeps an older id alive: it runs the files of another skill, under its own name and with its own overrides.

import { dirname, join } from "node:path";
import { stringAt } from "../formats/tree.ts";
import { isFile } from "../fs/stat.ts";
import { TroupeError } from "../system/errors.ts";
import { readLayer } from "./layers.ts";
import type { Project } from "./project.ts";
import { findSkill, type Skill } from "./skills.ts";

/** A file of its own, since an update keeps a SKILL.md or a customize.toml that the user has edited. */
export const ALIAS_FILE = "alias.toml";

export interface Alias {
  /** The name of the skill that it runs. */
  skill: string;
  /** What asking for the alias tells that skill, such as an intent. Empty for a plain change of name. */
  request: string;
}

export function readAlias({ folder }: Pick<Skill, "folder">): Alias | undefined {
  const file = join(folder, ALIAS_FILE);
  const fields = readLayer(file);
  if (!fields) return undefined;
  const skill = stringAt(fields, "skill");
  if (!skill || !/^\w[\w.-]*$/.test(skill)) {
    throw new TroupeError("Cannot read the alias: it names no skill", { file, hint: 'Write skill = "NAME".' });
  }
  return { skill, request: stringAt(fields, "request")?.trim() ?? "" };
}

/** The skill whose files run: for an alias the one that it names, and otherwise the skill itself. */
export function skillBehind(skill: Skill, project?: Project): Skill {
  const name = readAlias(skill)?.skill;
  if (!name) return skill;
  const beside = join(dirname(skill.folder), name);
  const target = isFile(join(beside, "SKILL.md")) ? { name, folder: beside } : project && findSkill(project, name);
  if (target && !readAlias(target)) return target;
  const state = target ? "is an alias too" : "is not installed";
  throw new TroupeError(`Cannot follow the alias: it stands for "${name}", which ${state}`, {
    file: join(skill.folder, ALIAS_FILE),
    hint: target ? "Name the skill that does the work." : "`troupe update` installs it.",
  });
}
