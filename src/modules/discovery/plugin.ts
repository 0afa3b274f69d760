// Makes modules of plugins. A plugin is a list of skill folders, with or without a `module.yaml`.

import { posix } from "node:path";
import { formatCsvRow } from "../../formats/csv.ts";
import { HELP_HEADER } from "../../formats/help_catalogue.ts";
import { slugify } from "../../formats/words.ts";
import { formatYamlScalar } from "../../formats/yaml_scalar.ts";
import { TroupeError } from "../../system/errors.ts";
import type { ModuleFile, ModuleSkill } from "../module.ts";
import { below, parentOf, type Tree } from "../tree.ts";
import { DEFINITION_FILE, HELP_FILE, readSkills, REMOVALS_FILE } from "./assemble.ts";

export interface Plugin {
  name: string;
  description: string;
  version?: string;
  /** The folders of its skills. */
  skills: string[];
}

/** The files of a module that is yet to be assembled. */
export interface ModuleDraft {
  files: ModuleFile[];
  version?: string;
}

/** Codes that need a `module.yaml`, so that a plugin cannot replace these modules by chance. */
const RESERVED_CODES = ["core", "bmm"];

/** Drafts a module for each plugin. Plugins that share a `module.yaml` make one. */
export function draftPlugins(tree: Tree, plugins: readonly Plugin[]): ModuleDraft[] {
  const byFolder = new Map<string, Plugin>();
  const drafts: ModuleDraft[] = [];
  const skillFiles = (skills: string[]): ModuleFile[] =>
    [...new Set(skills)].flatMap((folder) => tree.files(folder, posix.basename(folder)));
  for (const plugin of plugins) {
    const folders = definitionFolders(tree, plugin.skills);
    if (!folders.length) drafts.push(inventModule(plugin, skillFiles(plugin.skills), tree.describe()));
    for (const [folder, skills] of folders) {
      byFolder.set(folder, { ...plugin, skills: [...byFolder.get(folder)?.skills ?? [], ...skills] });
    }
  }
  for (const [folder, { skills, version }] of byFolder) {
    const own = [DEFINITION_FILE, HELP_FILE, REMOVALS_FILE].flatMap((name) =>
      tree.file(below(folder, name), name) ?? []
    );
    drafts.push({ files: [...own, ...skillFiles(skills)], version });
  }
  return drafts;
}

/** A module for skills that came without one: its code is the plugin's name, and each skill gets a row of help. */
export function inventModule(plugin: Omit<Plugin, "skills">, files: ModuleFile[], origin: string): ModuleDraft {
  const { name, description, version } = plugin;
  const code = slugify(name.replace(/[^\w-]+/g, "-"));
  if (RESERVED_CODES.includes(code)) {
    throw new TroupeError(`Cannot make a module of "${name}": it would take the place of the real ${code}`, {
      file: origin,
      hint: `Rename it, or give it a ${DEFINITION_FILE} with a code of its own.`,
    });
  }
  const yaml = Object.entries({ code, name, description }).map(([key, text]) => `${key}: ${formatYamlScalar(text)}`);
  const help = [HELP_HEADER, ...readSkills(files).skills.map((skill) => helpRow(code, skill))];
  const textFile = (path: string, lines: string[]): ModuleFile => {
    return { path, bytes: new TextEncoder().encode(`${lines.join("\n")}\n`), executable: false, origin };
  };
  return { files: [textFile(DEFINITION_FILE, yaml), textFile(HELP_FILE, help), ...files], version };
}

/** Each folder that holds a `module.yaml` for some of the skills, with those skills. The first fit wins. */
function definitionFolders(tree: Tree, skills: string[]): [string, string[]][] {
  const hasPair = (folder: string): boolean =>
    [DEFINITION_FILE, HELP_FILE].every((name) => tree.isFile(below(folder, name)));
  const assets = (skill: string): string => below(skill, "assets");
  let parent = parentOf(skills[0]);
  while (parent && !skills.every((skill) => skill.startsWith(`${parent}/`))) parent = parentOf(parent);

  const shared = [parent, ...skills.filter((skill) => skill.endsWith("-setup")).map(assets)].find(hasPair);
  if (shared !== undefined) return [[shared, skills]];
  if (skills.map(assets).every(hasPair)) return skills.map((skill) => [assets(skill), [skill]]);
  // Last, accept a definition that has no help file, or that is further up.
  while (parent && !tree.isFile(below(parent, DEFINITION_FILE))) parent = parentOf(parent);
  return tree.isFile(below(parent, DEFINITION_FILE)) ? [[parent, skills]] : [];
}

function helpRow(module: string, { name, description }: ModuleSkill): string {
  const words = name.replace(/^bmad-(?:agent-)?/, "").split(/[-_.]+/).filter(Boolean);
  const title = words.map((word) => word[0].toUpperCase() + word.slice(1)).join(" ");
  const initials = words.slice(0, 3).map((word) => word[0].toUpperCase()).join("");
  return formatCsvRow([module, name, title, initials, description, "activate", "", "anytime", "", "", "false", "", ""]);
}
