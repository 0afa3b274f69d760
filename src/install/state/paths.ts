// The installer names a file by its path from the project's root, with forward slashes. With --global, it starts at
// `~/`, or at the variable that moves a tool's folder, as in `$CODEX_HOME/`.

import { isHomePath, possibleFolders } from "../../config/tools.ts";
import { JOURNAL_FILE, STATE_FOLDER } from "../../fs/moved_folders.ts";

export { isHomePath };

export const CONFIG_FOLDER = "_bmad";
export const LOCKFILE = "_bmad/_config/troupe-lock.json";
export const MANIFEST_FILE = "_bmad/_config/manifest.yaml";
export { JOURNAL_FILE, STATE_FOLDER };
export const UNDO_FILE = `${STATE_FOLDER}/undo.json`;
/** In a tool's home folder, the record of what Troupe wrote there and for which projects. */
export const HOME_RECORD = ".troupe-files.json";

/** An empty part, `.`, `..` or `.git`, also as Windows reads them: it drops final dots and spaces, and has `git~1`. */
const FORBIDDEN_PART = /(?:^|\/)(?:\.git|git~1)?[. ]*(?:\/|$)/i;
const PROJECT_SKILL_FOLDERS = possibleFolders(false);
const HOME_SKILL_FOLDERS = possibleFolders(true);

/** The tool's skills folder that is `path`, or holds it. */
export function skillsFolderAround(path: string): string | undefined {
  const folders = isHomePath(path) ? HOME_SKILL_FOLDERS : PROJECT_SKILL_FOLDERS;
  return folders.find((folder) => path.startsWith(folder) && (path === folder || path[folder.length] === "/"));
}

/** The folder of the skill that a file belongs to. */
export function skillFolderAround(path: string): string | undefined {
  const parent = skillsFolderAround(path);
  const end = parent ? path.indexOf("/", parent.length + 1) : -1;
  return end < 0 ? undefined : path.slice(0, end);
}

export function skillNameOf(path: string): string | undefined {
  return skillFolderAround(path)?.split("/").at(-1);
}

/** Whether a path is in `_bmad/`, or in a folder that had that job in a preview of 6.0. */
export function isConfigPath(path: string): boolean {
  return /^[_.]?bmad\//.test(path);
}

export function belongsToModule({ code, skills }: { code: string; skills: string[] }, path: string): boolean {
  return path.startsWith(`${CONFIG_FOLDER}/${code}/`) || skills.includes(skillNameOf(path) ?? "");
}

/** The folders that hold a path, outermost first. In the home, they start at the tool's own. */
export function foldersAbove(path: string): string[] {
  const folders = [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));
  return isHomePath(path) ? folders.filter(skillsFolderAround) : folders;
}

/** Whether a path is one that the installer may use on any system, judged by its spelling alone. */
export function isAllowedPath(path: string): boolean {
  if (/[\\\0]|^[a-z]:/i.test(path) || FORBIDDEN_PART.test(path)) return false;
  return !isHomePath(path) || skillsFolderAround(path) !== undefined;
}
