// The files of a project that give orders to an agent or run a script, and the installed paths that they name.

import { posix } from "node:path";
import { possibleFolders } from "../../config/tools.ts";
import { decodeText } from "../../formats/encoding.ts";
import { listFiles } from "../../fs/walk.ts";
import { LEGACY_FOLDERS } from "../migrate/legacy_files.ts";
import { isHomePath } from "../state/paths.ts";
import type { Content, ProjectSnapshot } from "../state/snapshot.ts";
import { findNamedPaths, type Reference } from "./text_calls.ts";

/** The folders in which tools find skills, commands and agents, now or in the past. */
export const TOOL_FOLDERS = [
  ...new Set([
    ...possibleFolders(false),
    ...LEGACY_FOLDERS.filter((folder) => !isHomePath(folder)),
    ...[".claude/agents", ".cursor/rules", ".github/chatmodes"],
  ]),
];
const OTHER_FOLDERS = ["_bmad", ".bmad", "bmad", ".claude/hooks", ".claude/rules", ".github/instructions"];
/** The files that a tool reads at the start of every conversation. */
export const INSTRUCTION_FILES = [
  "CLAUDE.md",
  ".claude/CLAUDE.md",
  "AGENTS.md",
  "GEMINI.md",
  ".github/copilot-instructions.md",
];
const SINGLE_FILES = [
  ...INSTRUCTION_FILES,
  ".bmad-loop/policy.toml",
  ".claude/settings.json",
  ".cursorrules",
  ".windsurfrules",
  "Makefile",
  "package.json",
];
const TEXT_FILE = /\.(?:mdc?|toml|ya?ml|xml|txt|py|[cm]?js|ts|sh|ps1)$/i;
/** The installer's tables, which name every file; what is made at run time; and what is written for people. */
const NO_ORDERS = /^[_.]?bmad\/(?:_config|_cfg|render|docs)\/|\/\.|\/(?:README|CHANGELOG)\.md$/;
const SKIPPED_FOLDERS = ["node_modules", "troupe-state", ".venv"];

/** The paths of the project's instructions, overrides, skills, launchers and scripts. */
export function listProjectTexts(snapshot: ProjectSnapshot): string[] {
  const inFolders = [...TOOL_FOLDERS, ...OTHER_FOLDERS, ".github/workflows"]
    .flatMap((folder) => filesIn(snapshot, folder))
    .filter(givesOrders);
  return [...SINGLE_FILES.filter((path) => !snapshot.isMissing(path)), ...inFolders];
}

/** Whether a file in a tool's folder or in `_bmad/` may load another, judged by its path. */
export function givesOrders(path: string): boolean {
  return TEXT_FILE.test(path) && !NO_ORDERS.test(path);
}

/** The files below a folder, by their paths in the project. None, if a link leads it out of the project. */
export function filesIn(snapshot: ProjectSnapshot, folder: string): string[] {
  if (!snapshot.folder(folder).exists || snapshot.find(folder).kind === "outside") return [];
  return listFiles(snapshot.absolute(folder), ({ name }) => SKIPPED_FOLDERS.includes(name))
    .map((name) => `${folder}/${name}`);
}

/** A file's text. The comments of TOML and YAML are emptied, since they load nothing. */
export function activeText(path: string, content: Content | undefined): string {
  const text = content ? decodeText(content.bytes).text : "";
  return /\.(?:toml|ya?ml)$/.test(path) ? text.replace(/^[ \t]*#.*/gm, "") : text;
}

/** The files and folders of the install that the text at `path` names, from the project's root. */
export function installedPathsIn(text: string, path: string): Reference[] {
  return findNamedPaths(text).filter(({ base }) => base !== "skill").map(({ path: named, base, offset }) => ({
    target: base === "skills" ? posix.join(toolFolderOf(path) ?? "", named) : named,
    offset,
  }));
}

export function toolFolderOf(path: string): string | undefined {
  return TOOL_FOLDERS.find((folder) => path.startsWith(`${folder}/`));
}

/** The name of the entry of a tool's folder that a file is, or is in: for a skill's file, the skill. */
export function entryNameOf(path: string): string | undefined {
  const folder = toolFolderOf(path);
  return folder && path.slice(folder.length + 1).split("/")[0];
}
