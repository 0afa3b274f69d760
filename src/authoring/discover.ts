import { dirname, join } from "node:path";
import { ancestors } from "../fs/paths.ts";
import { isFile, listFolder, stat } from "../fs/read.ts";
import { DEFINITION_FILE } from "../modules/mod.ts";

/** Where a module's files are. */
export interface ModulePlace {
  /** The folder that its skills are in or below. */
  folder: string;
  /** The folder of `module.yaml` and `module-help.csv`. */
  home: string;
}

export interface DiscoveredSources {
  modules: (ModulePlace & { skills: string[] })[];
  /** The folders of the skills that are in none of those modules. */
  skills: string[];
}

/** A folder with one of these is meant as a skill, even if it lacks a SKILL.md. */
const SKILL_MARKS = ["SKILL.md", "skill.md", "customize.toml"];

/** The modules and skills at or below a folder. As in an install, names that start with `.` or `_` are passed over. */
export function discover(root: string): DiscoveredSources {
  const found: DiscoveredSources = { modules: [], skills: [] };
  const visit = (folder: string, skills: string[]): void => {
    const home = homeOf(folder, skills === found.skills);
    if (home) found.modules.push({ folder, home, skills: skills = [] });
    if (isSkill(folder)) return void skills.push(folder);
    for (const { name, isDirectory, isSymlink } of listFolder(folder)) {
      const child = join(folder, name);
      // A link is followed only to a skill, which is never searched, so no loop is possible.
      if (!/^[._]|^node_modules$/.test(name) && (isDirectory || (isSymlink && isSkill(child)))) visit(child, skills);
    }
  };
  visit(root, found.skills);
  return found;
}

/** The module that an install would take a skill in this folder to be part of. */
export function enclosingModule(start: string): ModulePlace | undefined {
  for (const folder of ancestors(start)) {
    const home = homeOf(folder, folder === start);
    if (home) return { folder, home };
    if (stat(join(folder, ".git")) || /^[._]/.test(folder.slice(dirname(folder).length + 1))) return undefined;
  }
}

function isSkill(folder: string): boolean {
  return SKILL_MARKS.some((name) => isFile(join(folder, name)));
}

/** A module may keep its two files in the assets of its only skill, or of a `*-setup` skill. */
function homeOf(folder: string, tryAssets: boolean): string | undefined {
  const hasDefinition = (home: string): boolean => isFile(join(home, DEFINITION_FILE));
  if (hasDefinition(folder)) return folder;
  if (!tryAssets) return undefined;
  const keepers = isSkill(folder)
    ? [folder].filter(() => !folder.endsWith("-setup"))
    : listFolder(folder).filter(({ name }) => name.endsWith("-setup")).map(({ name }) => join(folder, name));
  return keepers.map((keeper) => join(keeper, "assets")).find(hasDefinition);
}
