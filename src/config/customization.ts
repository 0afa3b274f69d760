import { dirname, join } from "node:path";
import { emptyTable, type Node, nodeAt, type TableNode } from "../formats/tree.ts";
import { listFolder, readText } from "../fs/read.ts";
import { isFile } from "../fs/stat.ts";
import { TroupeError } from "../system/errors.ts";
import { readAlias, skillBehind } from "./aliases.ts";
import { readLayer } from "./layers.ts";
import { mergeLayers, REMOVE_TABLE } from "./merge.ts";
import { configFile, configFolders, type Project } from "./project.ts";
import { endInSameResult, otherNames } from "./renames.ts";
import { findSkill, moduleOf, type Skill } from "./skills.ts";

/** Whose override a file is: the team's is committed, a user's is ignored by git. */
export type Scope = "team" | "user";

export function overrideFile(project: Project, name: string, scope: Scope): string {
  return configFile(project, `custom/${name}${scope === "user" ? ".user" : ""}.toml`);
}

/** Whether `_bmad/custom/` has a file for this skill, under any of its names. */
export function isOverridden(project: Project, name: string): boolean {
  const names = [name, ...otherNames(name)];
  return configFolders(project).flatMap((folder) => listFolder(join(folder, "custom")))
    .some((file) => names.includes(file.name.split(".")[0]));
}

export function defaultsFile(skill: Skill): string {
  return join(skill.folder, "customize.toml");
}

/** A skill's `customize.toml`, which must exist. An alias has that of the skill behind it, under any of its own. */
export function readDefaults(skill: Skill, project?: Project): TableNode {
  const source = skillBehind(skill, project);
  const defaults = readDefaultsFile(source);
  const own = source === skill ? undefined : readLayer(defaultsFile(skill));
  return own ? mergeLayers([defaults, own]) : defaults;
}

/** Whether a skill, or the skill behind an alias, has fields to override. */
export function isCustomizable(skill: Skill, project?: Project): boolean {
  return isFile(defaultsFile(skill)) || isFile(defaultsFile(skillBehind(skill, project)));
}

function readDefaultsFile(skill: Skill): TableNode {
  const defaults = readLayer(defaultsFile(skill));
  if (defaults) return defaults;
  throw new TroupeError("Cannot read the skill's customization: there is no such file", {
    file: defaultsFile(skill),
    hint: "Only a skill that ships a customize.toml can be customized.",
  });
}

/** A skill's layers, lowest first. In each scope, overrides written under its other names come before its own. */
export function readSkillLayers(project: Project | undefined, skill: Skill): TableNode[] {
  const layers = [readDefaults(skill, project)];
  if (!project) return layers;
  const behind = readAlias(skill)?.skill;
  for (const scope of ["team", "user"] as const) {
    for (const name of behind ? [behind] : otherNames(skill.name).toReversed()) {
      const file = overrideFile(project, name, scope);
      const inherited = isFile(file) && (name === behind || !hasOwnReader(project, name, skill)) && readLayer(file);
      if (inherited) layers.push(inheritedFields(inherited, layers[0], name, skill.name));
    }
    const own = readLayer(overrideFile(project, skill.name, scope));
    if (own) layers.push(own);
  }
  return layers;
}

/** A skill's merged customization; empty for a skill that offers none. */
export function readCustomization(project: Project, skill: Skill): TableNode {
  return isCustomizable(skill, project)
    ? mergeLayers(readSkillLayers(project, skill))
    : emptyTable(defaultsFile(skill));
}

/** Whether a skill of this name is installed, and is more than a shim that forwards to its successor. */
export function isRealSkill(project: Project, name: string): boolean {
  const skill = findSkill(project, name);
  return !!skill && !/^[ \t]+lifecycle:\s*["']?shim/m.test(readText(join(skill.folder, "SKILL.md")).text);
}

/** Whether the overrides of this name have a skill of their own. A leftover copy in another tool's folder is none. */
function hasOwnReader(project: Project, name: string, heir: Skill): boolean {
  const skill = findSkill(project, name);
  if (!skill || !isRealSkill(project, name) || readAlias(skill)) return false;
  const isLeftover = dirname(skill.folder) !== dirname(heir.folder) && !moduleOf(project, skill);
  return !(isLeftover && moduleOf(project, heir));
}

/** What the skill `to`, which has these defaults, reads of an override that was written for the skill `from`. */
export function inheritedFields(override: TableNode, defaults: TableNode, from: string, to: string): TableNode {
  const known = knownFields(override, defaults);
  if (from === to || endInSameResult(from, to)) return known;
  // The closing hook counts on its skill's result: "open a pull request" must not run once a story file is written.
  const entries = [...known.entries].map(([key, node]): [string, Node] => {
    if (node.kind !== "table") return [key, node];
    return [key, { ...node, entries: new Map([...node.entries].filter(([field]) => field !== "on_complete")) }];
  });
  return { ...known, entries: new Map(entries) };
}

/** The part of an override that sets fields which the defaults also have, and its `[troupe]` table. */
function knownFields(override: TableNode, defaults: TableNode, isRoot = true): TableNode {
  const entries = new Map(override.entries);
  for (const [key, node] of entries) {
    const known = nodeAt(defaults, [key]);
    if (known?.kind === "table" && node.kind === "table") entries.set(key, knownFields(node, known, false));
    else if (!(known && fitsField(key, known, node)) && !(isRoot && key === REMOVE_TABLE[0])) entries.delete(key);
  }
  return { ...override, entries };
}

/** Whether a field takes a list in place of its one text. */
export function takesTextOrList(key: string | undefined): boolean {
  return key === "on_complete";
}

/** Whether a value has the form of the field's default. */
function fitsField(key: string, known: Node, value: Node): boolean {
  return takesTextOrList(key) ? value.kind !== "table" : known.kind === value.kind;
}
