import { join } from "node:path";
import { emptyTable, nodeAt, type TableNode } from "../formats/tree.ts";
import { isFile, readTextIfPresent } from "../fs/read.ts";
import { TroupeError } from "../system/errors.ts";
import { readLayer } from "./layers.ts";
import { mergeLayers, REMOVE_TABLE } from "./merge.ts";
import { customFolder, type Project } from "./project.ts";
import { otherNames } from "./renames.ts";
import { findSkill, type Skill } from "./skills.ts";

/** Whose override a file is: the team's is committed, a user's is ignored by git. */
export type Scope = "team" | "user";

export function overrideFile(project: Project, name: string, scope: Scope): string {
  return join(customFolder(project), `${name}${scope === "user" ? ".user" : ""}.toml`);
}

export function defaultsFile(skill: Skill): string {
  return join(skill.folder, "customize.toml");
}

/** A skill's own `customize.toml`, which must exist. */
export function readDefaults(skill: Skill): TableNode {
  const defaults = readLayer(defaultsFile(skill));
  if (defaults) return defaults;
  throw new TroupeError("Cannot read the skill's customization: there is no such file", {
    file: defaultsFile(skill),
    hint: "Only a skill that ships a customize.toml can be customized.",
  });
}

/** A skill's layers, lowest first. Within a scope, overrides written for its other names lie below its own. */
export function readSkillLayers(project: Project | undefined, skill: Skill): TableNode[] {
  const defaults = readDefaults(skill);
  if (!project) return [defaults];
  const overrides = (["team", "user"] as const).flatMap((scope) => [
    ...otherNames(skill.name)
      .filter((name) => isFile(overrideFile(project, name, scope)) && !isRealSkill(project, name))
      .map((name) => knownFields(readLayer(overrideFile(project, name, scope))!, defaults))
      .reverse(),
    readLayer(overrideFile(project, skill.name, scope)) ?? [],
  ]);
  return [defaults, ...overrides.flat()];
}

/** A skill's merged customization; empty for a skill that offers none. */
export function readCustomization(project: Project, skill: Skill): TableNode {
  return isFile(defaultsFile(skill)) ? mergeLayers(readSkillLayers(project, skill)) : emptyTable(defaultsFile(skill));
}

/** Whether a skill of this name is installed, and is more than a shim that forwards to its successor. */
export function isRealSkill(project: Project, name: string): boolean {
  const skill = findSkill(project, name);
  return !!skill && !/^[ \t]+lifecycle:\s*["']?shim/m.test(readTextIfPresent(join(skill.folder, "SKILL.md"))!.text);
}

/** The part of an override that sets fields which the defaults also have. */
function knownFields(override: TableNode, defaults: TableNode, top = true): TableNode {
  const entries = new Map(override.entries);
  for (const [key, node] of entries) {
    const known = nodeAt(defaults, [key]);
    if (known?.kind === "table" && node.kind === "table") entries.set(key, knownFields(node, known, false));
    else if (known?.kind !== node.kind && !(top && key === REMOVE_TABLE[0])) entries.delete(key);
  }
  return { ...override, entries };
}
