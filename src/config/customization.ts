import { join } from "node:path";
import { emptyTable, nodeAt, type TableNode } from "../formats/tree.ts";
import { isFile, readText } from "../fs/read.ts";
import { TroupeError } from "../system/errors.ts";
import { readLayer } from "./layers.ts";
import { mergeLayers, REMOVE_TABLE } from "./merge.ts";
import { configFile, type Project } from "./project.ts";
import { otherNames } from "./renames.ts";
import { findSkill, type Skill } from "./skills.ts";

/** Whose override a file is: the team's is committed, a user's is ignored by git. */
export type Scope = "team" | "user";

export function overrideFile(project: Project, name: string, scope: Scope): string {
  return configFile(project, `custom/${name}${scope === "user" ? ".user" : ""}.toml`);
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

/** A skill's layers, lowest first. In each scope, overrides written under its other names come before its own. */
export function readSkillLayers(project: Project | undefined, skill: Skill): TableNode[] {
  const layers = [readDefaults(skill)];
  if (!project) return layers;
  for (const scope of ["team", "user"] as const) {
    for (const name of otherNames(skill.name).toReversed()) {
      const file = overrideFile(project, name, scope);
      const inherited = isFile(file) && !isRealSkill(project, name) && readLayer(file);
      if (inherited) layers.push(knownFields(inherited, layers[0]));
    }
    const own = readLayer(overrideFile(project, skill.name, scope));
    if (own) layers.push(own);
  }
  return layers;
}

/** A skill's merged customization; empty for a skill that offers none. */
export function readCustomization(project: Project, skill: Skill): TableNode {
  return isFile(defaultsFile(skill)) ? mergeLayers(readSkillLayers(project, skill)) : emptyTable(defaultsFile(skill));
}

/** Whether a skill of this name is installed, and is more than a shim that forwards to its successor. */
export function isRealSkill(project: Project, name: string): boolean {
  const skill = findSkill(project, name);
  return !!skill && !/^[ \t]+lifecycle:\s*["']?shim/m.test(readText(join(skill.folder, "SKILL.md")).text);
}

/** The part of an override that sets fields which the defaults also have, and its `[troupe]` table. */
function knownFields(override: TableNode, defaults: TableNode, isRoot = true): TableNode {
  const entries = new Map(override.entries);
  for (const [key, node] of entries) {
    const known = nodeAt(defaults, [key]);
    if (known?.kind === "table" && node.kind === "table") entries.set(key, knownFields(node, known, false));
    else if (known?.kind !== node.kind && !(isRoot && key === REMOVE_TABLE[0])) entries.delete(key);
  }
  return { ...override, entries };
}
