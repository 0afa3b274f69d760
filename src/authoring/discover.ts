import { dirname, join } from "node:path";
import { allowNamed } from "../fs/boundary/boundary.ts";
import { ancestors, isInside } from "../fs/paths.ts";
import { listFolder } from "../fs/read.ts";
import { isFile, stat } from "../fs/stat.ts";
import { walk, type WalkEntry } from "../fs/walk.ts";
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
  // A link is followed only to a skill, which is never searched, so no loop is possible.
  const skip = ({ name, path, isDirectory, isSymlink }: WalkEntry): boolean =>
    /^[._]|^node_modules$/.test(name) || !(isDirectory || (isSymlink && isSkill(join(root, path))));
  const below = isSkill(root) ? [] : [...walk(root, { skip, enter: ({ path }) => !isSkill(join(root, path)) })];
  for (const folder of [root, ...below.map(({ path }) => join(root, path))]) {
    const outer = found.modules.findLast((module) => isInside(module.folder, folder));
    const home = homeOf(folder, !outer);
    const skills = isSkill(folder) ? [folder] : [];
    if (home) found.modules.push({ folder, home, skills });
    else (outer ?? found).skills.push(...skills);
  }
  return found;
}

/** The module that an install would take a skill in this folder to be part of. */
export function enclosingModule(start: string): ModulePlace | undefined {
  // The user named a skill or its folder, and that brings the module around it.
  allowNamed(start);
  for (const folder of ancestors(start)) {
    const home = homeOf(folder, folder === start);
    if (home) {
      allowNamed(folder);
      return { folder, home };
    }
    if (stat(join(folder, ".git")) || /^[._]/.test(folder.slice(dirname(folder).length + 1))) return undefined;
  }
}

function isSkill(folder: string): boolean {
  return SKILL_MARKS.some((name) => isFile(join(folder, name)));
}

/** The folder with the module.yaml of a module here: itself, or the assets of its only skill or its `*-setup` skill. */
function homeOf(folder: string, tryAssets: boolean): string | undefined {
  const hasDefinition = (home: string): boolean => isFile(join(home, DEFINITION_FILE));
  if (hasDefinition(folder)) return folder;
  if (!tryAssets) return undefined;
  const isSetup = (name: string): boolean => name.endsWith("-setup");
  if (isSkill(folder) && isSetup(folder)) return undefined;
  const skills = isSkill(folder) ? ["."] : listFolder(folder).map(({ name }) => name).filter(isSetup);
  return skills.map((skill) => join(folder, skill, "assets")).find(hasDefinition);
}
