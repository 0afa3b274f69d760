import { basename, dirname, join, resolve } from "node:path";
import { findCsvRecord } from "../formats/csv.ts";
import { compareText, didYouMean } from "../formats/words.ts";
import { allowNamed, allowOwn, isAllowedOrNoted } from "../fs/boundary/boundary.ts";
import { relativePosix } from "../fs/paths.ts";
import { listFolder, readTextIfPresent } from "../fs/read.ts";
import { ReadCache } from "../fs/read_cache.ts";
import { isFile, isFolder } from "../fs/stat.ts";
import { TroupeError } from "../system/errors.ts";
import { configFile, configFolders, type Project } from "./project.ts";
import { otherNames } from "./renames.ts";
import { expandHomePath, possibleFolders } from "./tools.ts";

/** An installed skill. */
export interface Skill {
  name: string;
  folder: string;
  /** The user gave its folder, so its name may lead to another skill, or to none. */
  isNamedByFolder?: true;
}

const presentFolders = new ReadCache<string[]>();

/** Whether the user named a skill by its folder. */
export function isSkillPath(nameOrFolder: string): boolean {
  return /[\\/]|^\.{1,2}$/.test(nameOrFolder);
}

/** The skill in a folder, which need not be installed. */
export function skillAt(path: string): Skill {
  const named = resolve(path);
  const folder = basename(named) === "SKILL.md" ? dirname(named) : named;
  allowNamed(folder);
  if (isFolder(folder)) return { name: basename(folder), folder, isNamedByFolder: true };
  throw new TroupeError("Cannot find the skill: there is no such folder", {
    file: folder,
    hint: "Give an installed skill's name, or the folder that holds its SKILL.md.",
  });
}

/** The installed skill of this name: in the project first, then in the user's home. */
export function findSkill(project: Project, name: string): Skill | undefined {
  if (!name) return undefined;
  const copies: string[] = [];
  for (const [parent, inHome] of skillFolders(project)) {
    if (inHome && copies.length) break;
    const folder = join(parent, name);
    if (!isSkillFolder(folder)) continue;
    if (inHome) allowOwn(folder);
    copies.push(folder);
  }
  return copies.length ? { name, folder: ownedCopy(project, copies) ?? copies[0] } : undefined;
}

/** Of several copies, the one in the lockfile. Another tool's folder may still hold that of a BMad install. */
function ownedCopy(project: Project, copies: readonly string[]): string | undefined {
  if (copies.length < 2) return undefined;
  const lockfile = readTextIfPresent(configFile(project, "_config/troupe-lock.json"));
  return copies.find((folder) => lockfile?.text.includes(`"${relativePosix(project.root, folder)}/SKILL.md"`));
}

export function requireSkill(project: Project, nameOrFolder: string): Skill {
  if (isSkillPath(nameOrFolder)) return skillAt(nameOrFolder);
  const skill = findSkill(project, nameOrFolder);
  if (skill) return skill;
  if (isFile(join(nameOrFolder, "SKILL.md"))) return skillAt(nameOrFolder);
  const names = listSkills(project).map(({ name }) => name);
  const renamed = otherNames(nameOrFolder).find((name) => names.includes(name));
  throw new TroupeError(`Cannot find the skill "${nameOrFolder}": it is not installed`, {
    hint: renamed
      ? `Here it is called "${renamed}".`
      : didYouMean(nameOrFolder, names) ?? "`troupe status` shows what is installed.",
  });
}

/** Every skill that {@linkcode findSkill} finds, sorted by name. */
export function listSkills(project: Project): Skill[] {
  const skills = new Map<string, Skill>();
  for (const [parent, inHome] of skillFolders(project)) {
    if (inHome) allowOwn(parent);
    if (!isAllowedOrNoted(parent)) continue;
    for (const { name } of listFolder(parent)) {
      const folder = join(parent, name);
      if (!skills.has(name) && isSkillFolder(folder) && isAllowedOrNoted(folder)) skills.set(name, { name, folder });
    }
  }
  return [...skills.values()].sort((a, b) => compareText(a.name, b.name));
}

/** The code of the module that a skill came from, where the manifest records it. */
export function moduleOf(project: Project, skill: Skill): string | undefined {
  const manifest = readTextIfPresent(configFile(project, "_config/skill-manifest.csv"));
  if (!manifest) return undefined;
  return findCsvRecord(manifest.text, "name", skill.name, manifest.path)?.module;
}

function isSkillFolder(folder: string): boolean {
  return isFile(join(folder, "SKILL.md"));
}

/** Each folder for skills that exists, and whether it is in the user's home. */
function* skillFolders(project: Project): Generator<[folder: string, inHome: boolean]> {
  for (const root of new Set([project.root, ...configFolders(project).map(dirname)])) {
    const present = (): string[] => possibleFolders(false).map((folder) => `${root}/${folder}`).filter(isFolder);
    for (const folder of presentFolders.get(root, present)) yield [folder, false];
  }
  const inHome = (): string[] => possibleFolders(true).flatMap((path) => expandHomePath(path) ?? []).filter(isFolder);
  for (const folder of presentFolders.get("~", inHome)) yield [folder, true];
}
