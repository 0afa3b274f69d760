import { join } from "node:path";
import { TOOLS } from "../../config/tools.ts";
import { compareText } from "../../formats/words.ts";
import { isModuleCode, isSkillId, type ModuleSource } from "../../modules/mod.ts";
import { isLauncherPath } from "../plan/launchers.ts";
import { isUsableCommand } from "../plan/rewrite_commands.ts";
import { isAllowedPath, isConfigPath, isHomePath, LOCKFILE, skillFolderAround } from "./paths.ts";
import { checkHashes, expect, formatRecord, isJson, isStringList, type Json, readRecord } from "./records.ts";

/** What the user has chosen, apart from the modules. */
export interface Selection {
  tools: string[];
  /** The skills that were asked for by name; `null` for all. */
  skills: string[] | null;
  /** How skills invoke Troupe. */
  command: string;
  global: boolean;
  shims: boolean;
}

export interface LockedModule {
  code: string;
  version: string;
  /** `null` for a vendored module. */
  source: ModuleSource | null;
  /** The skills that are installed from it. */
  skills: string[];
  /** The hash of each `[agents.…]` table that it put in `config.toml`, so that an edit can be detected. */
  agents: Record<string, string>;
}

export interface Lockfile extends Selection {
  modules: LockedModule[];
  /** Each file in the project that Troupe owns, and its hash. */
  files: Record<string, string>;
}

const SOURCE_KINDS = ["embedded", "official", "git", "folder", "archive"];
/** What people write, what the installer only edits, and what is made at run time. */
const NEVER_OWNED = /^[^/]+\/(?:custom\/|_?memory\/|render\/|_config\/troupe-|[^/]+$)/i;

export function readLockfile(root: string): Lockfile | undefined {
  const hint = "Restore it from git. After a merge conflict, take either side and run `troupe update`.";
  return readRecord(join(root, LOCKFILE), hint, checkLockfile);
}

export function formatLockfile({ tools, skills, command, global, shims, modules, files }: Lockfile): string {
  const sorted = Object.fromEntries(Object.entries(files).sort(([a], [b]) => compareText(a, b)));
  return formatRecord({ tools, skills, command, global, shims, modules, files: sorted });
}

export function moduleCodes(holder?: { modules: readonly { code: string }[] }): string[] {
  return holder?.modules.map(({ code }) => code) ?? [];
}

export function findModule(lockfile: Lockfile | undefined, code: string): LockedModule | undefined {
  return lockfile?.modules.find((module) => module.code === code);
}

export function skillNames({ modules }: Lockfile): string[] {
  return modules.flatMap(({ skills }) => skills);
}

/** Whether a lockfile may claim this path, and so have it replaced or removed. */
export function isOwnablePath(path: string): boolean {
  if (!isAllowedPath(path) || isHomePath(path)) return false;
  if (isConfigPath(path)) return !NEVER_OWNED.test(path);
  return skillFolderAround(path) !== undefined || isLauncherPath(path);
}

function checkLockfile({ tools, skills, command, global, shims, modules, files }: Json): Lockfile {
  expect(isStringList(tools), "its tools are missing");
  for (const id of tools) expect(TOOLS.some((tool) => tool.id === id), `${JSON.stringify(id)} is not a known tool`);
  expect(skills === null || isSkillList(skills), "its skills are not a list of names");
  expect(typeof command === "string" && isUsableCommand(command), "its command is not one line of text");
  expect(typeof global === "boolean" && typeof shims === "boolean", "global and shims must be true or false");
  expect(Array.isArray(modules), "its modules are missing");
  return {
    tools,
    skills,
    command,
    global,
    shims,
    modules: modules.map(checkModule),
    files: checkHashes(files, isOwnablePath),
  };
}

function checkModule(module: unknown): LockedModule {
  expect(isJson(module) && typeof module.code === "string" && isModuleCode(module.code), "a module has no valid code");
  const { code, version, source, skills, agents } = module;
  expect(typeof version === "string" && isSkillList(skills), `the module ${code} lacks its version or its skills`);
  expect(source === null || isSource(source), `the source of the module ${code} is damaged`);
  return { code, version, source, skills, agents: checkHashes(agents, () => true) };
}

function isSource(source: unknown): source is ModuleSource {
  return isJson(source) && isStringList([source.hash, ...Object.values(source)]) &&
    SOURCE_KINDS.includes(source.kind as string);
}

function isSkillList(value: unknown): value is string[] {
  return isStringList(value) && value.every(isSkillId);
}
