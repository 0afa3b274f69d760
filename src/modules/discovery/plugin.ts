// A plugin is a list of skill folders. These are the ways in which it gets a `module.yaml`.

import { posix } from "node:path";
import { formatCsvRow } from "../../formats/csv.ts";
import { HELP_HEADER } from "../../formats/help_catalogue.ts";
import { slugify } from "../../formats/words.ts";
import { formatYamlScalar } from "../../formats/yaml_scalar.ts";
import { TroupeError } from "../../system/errors.ts";
import type { ModuleFile, ModuleSkill } from "../module.ts";
import { below, parentOf, type Tree } from "../tree.ts";
import { DEFINITION_FILE, findSkills, HELP_FILE, REMOVALS_FILE } from "./assemble.ts";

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

/** Only a `module.yaml` can claim these: a name may be the same by chance. */
const RESERVED_CODES = ["core", "bmm"];

/** Plugins that come to the same `module.yaml` make one module. */
export function draftPlugins(tree: Tree, plugins: readonly Plugin[]): ModuleDraft[] {
  const byHome = new Map<string, Plugin>();
  const drafts: ModuleDraft[] = [];
  const skillFiles = (skills: string[]): ModuleFile[] =>
    [...new Set(skills)].flatMap((folder) => tree.files(folder, posix.basename(folder)));
  for (const plugin of plugins) {
    const homes = homesOf(tree, plugin.skills);
    if (!homes.length) drafts.push(synthesise(plugin, skillFiles(plugin.skills), tree.describe()));
    for (const [home, skills] of homes) {
      byHome.set(home, { ...plugin, skills: [...byHome.get(home)?.skills ?? [], ...skills] });
    }
  }
  for (const [home, { skills, version }] of byHome) {
    const own = [DEFINITION_FILE, HELP_FILE, REMOVALS_FILE].flatMap((name) => tree.file(below(home, name), name) ?? []);
    drafts.push({ files: [...own, ...skillFiles(skills)], version });
  }
  return drafts;
}

/** A module for skills that came without one: its code is the plugin's name, and each skill gets a row of help. */
export function synthesise(plugin: Omit<Plugin, "skills">, files: ModuleFile[], origin: string): ModuleDraft {
  const { name, description, version } = plugin;
  const code = slugify(name.replace(/[^\w-]+/g, "-"));
  if (RESERVED_CODES.includes(code)) {
    throw new TroupeError(`Cannot make a module of "${name}": it would take the place of the real ${code}`, {
      file: origin,
      hint: `Rename it, or give it a ${DEFINITION_FILE} with a code of its own.`,
    });
  }
  const yaml = Object.entries({ code, name, description }).map(([key, text]) => `${key}: ${formatYamlScalar(text)}`);
  const help = [HELP_HEADER, ...findSkills(files).map((skill) => helpRow(code, skill))];
  const made = (path: string, lines: string[]): ModuleFile => {
    return { path, bytes: new TextEncoder().encode(`${lines.join("\n")}\n`), executable: false, origin };
  };
  return { files: [made(DEFINITION_FILE, yaml), made(HELP_FILE, help), ...files], version };
}

/** Each folder that holds a `module.yaml` for some of the skills, with those skills. The first fit wins. */
function homesOf(tree: Tree, skills: string[]): [string, string[]][] {
  const hasPair = (folder: string): boolean =>
    [DEFINITION_FILE, HELP_FILE].every((name) => tree.isFile(below(folder, name)));
  const assets = (skill: string): string => below(skill, "assets");
  let parent = parentOf(skills[0]);
  while (parent && !skills.every((skill) => skill.startsWith(`${parent}/`))) parent = parentOf(parent);

  const shared = [parent, ...skills.filter((skill) => skill.endsWith("-setup")).map(assets)].find(hasPair);
  if (shared !== undefined) return [[shared, skills]];
  if (skills.map(assets).every(hasPair)) return skills.map((skill) => [assets(skill), [skill]]);
  // Before making one up: a definition that lacks its help, or that stands further up.
  while (parent && !tree.isFile(below(parent, DEFINITION_FILE))) parent = parentOf(parent);
  return tree.isFile(below(parent, DEFINITION_FILE)) ? [[parent, skills]] : [];
}

function helpRow(module: string, { name, description }: ModuleSkill): string {
  const words = name.replace(/^bmad-(?:agent-)?/, "").split(/[-_.]+/).filter(Boolean);
  const title = words.map((word) => word[0].toUpperCase() + word.slice(1)).join(" ");
  const initials = words.slice(0, 3).map((word) => word[0].toUpperCase()).join("");
  return formatCsvRow([module, name, title, initials, description, "activate", "", "anytime", "", "", "false", "", ""]);
}
