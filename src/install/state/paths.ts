// The installer names a file by its way from the project's root, with forward slashes, or from `~/` with --global.

import { type Tool, TOOLS } from "../../config/tools.ts";

export const CONFIG_FOLDER = "_bmad";
export const LOCK_FILE = "_bmad/_config/troupe-lock.json";
export const MANIFEST_FILE = "_bmad/_config/manifest.yaml";
/** What only this machine knows: the journal, the last change and the backups. Git ignores it. */
export const STATE_FOLDER = "_bmad/_config/troupe-state";
export const JOURNAL_FILE = `${STATE_FOLDER}/journal.json`;
export const UNDO_FILE = `${STATE_FOLDER}/undo.json`;
/** In a tool's home folder, the record of what Troupe wrote there and for which projects. */
export const HOME_RECORD = ".troupe-files.json";

const PROJECT_SKILL_FOLDERS: readonly string[] = [...new Set(TOOLS.map((tool) => tool.skillsFolder))];
const HOME_SKILL_FOLDERS = [...new Set(TOOLS.flatMap((tool) => skillsFolderOf(tool, true) ?? []))];

export function skillsFolderOf({ skillsFolder, homeSkillsFolder }: Tool, global: boolean): string | undefined {
  return global ? homeSkillsFolder && `~/${homeSkillsFolder}` : skillsFolder;
}

export function isHomePath(path: string): boolean {
  return path.startsWith("~/");
}

/** The tool's skills folder that is `path`, or holds it. */
export function skillsFolderAround(path: string): string | undefined {
  return (isHomePath(path) ? HOME_SKILL_FOLDERS : PROJECT_SKILL_FOLDERS).find((folder) => isWithin(folder, path));
}

/** The folder of the skill that a file belongs to. */
export function skillFolderAround(path: string): string | undefined {
  const parent = skillsFolderAround(path);
  const end = parent ? path.indexOf("/", parent.length + 1) : -1;
  return end < 0 ? undefined : path.slice(0, end);
}

/** The name of the skill that a file belongs to. */
export function skillNameOf(path: string): string | undefined {
  return skillFolderAround(path)?.split("/").at(-1);
}

/** Whether a file belongs to the module that has this code and these skills. */
export function belongsToModule(code: string, skills: readonly string[], path: string): boolean {
  return isWithin(`${CONFIG_FOLDER}/${code}`, path) || skills.includes(skillNameOf(path)!);
}

export function isWithin(folder: string, path: string): boolean {
  return path.startsWith(folder) && (path.length === folder.length || path[folder.length] === "/");
}

/** The folders that hold a path, outermost first. In the home, they start at the tool's own. */
export function foldersAbove(path: string): string[] {
  const folders = [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));
  return isHomePath(path) ? folders.filter(skillsFolderAround) : folders;
}

/** Whether a path from a lock or a journal stays, by its name on any system, where the installer may work. */
export function isSafePath(path: string): boolean {
  if (/[\\\0]|^[a-z]:/i.test(path) || /(?:^|\/)(?:\.git|git~1)?[. ]*(?:\/|$)/i.test(path)) return false;
  return !isHomePath(path) || skillsFolderAround(path) !== undefined;
}
