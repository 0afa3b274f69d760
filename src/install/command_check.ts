import { basename, delimiter, dirname, join, resolve } from "node:path";
import { homeFolder, toPosix } from "../fs/paths.ts";
import { requireStat } from "../fs/stat.ts";
import { errorAt, type Finding } from "../system/finding.ts";
import { type Lockfile, skillNames } from "./state/lockfile.ts";

/** Any `NAME=value` settings, then the program: in double quotes, in single quotes, or bare. */
const PROGRAM = /^(?:\w+=\S*\s+)*(?:"([^"]*)"|'([^']*)'|(\S+))/;

/** Reports a command that an agent's shell, with this process's PATH and standing in `root`, could not start. */
export function checkCommand(command: string, root: string): Finding[] {
  const [, double, single, bare = ""] = PROGRAM.exec(command) ?? [];
  const program = (double ?? single ?? bare).replace(/^~(?=\/)/, () => homeFolder() ?? "~");
  // Only a shell can expand a variable.
  if (/[$%]/.test(program)) return [];
  const isPath = /[\\/]/.test(program);
  const folders = Deno.env.get("PATH")?.split(delimiter).filter(Boolean) ?? [];
  const candidates = isPath ? [resolve(root, program)] : folders.map((folder) => join(folder, program));
  if (candidates.some(isProgram)) return [];
  const message = `The skills run \`${program}\`, which is not ${isPath ? "a program" : "on PATH"}`;
  const hint = `${remedyFor(program, isPath)}, or name another command with \`troupe update --command CMD\`.`;
  return [errorAt({}, "command-not-found", message, hint)];
}

/** The same for an install's command. An adopted 6.0 install has no skills, so nothing runs it. */
export function checkSkillsCommand(lockfile: Lockfile, root: string): Finding[] {
  return skillNames(lockfile).length ? checkCommand(lockfile.command, root) : [];
}

function remedyFor(program: string, isPath: boolean): string {
  if (isPath) return `Put Troupe at ${program}`;
  const isThisFile = Deno.build.standalone && basename(Deno.execPath(), ".exe") === program;
  return isThisFile ? `Add ${toPosix(dirname(Deno.execPath()))} to PATH` : `Put ${program} on PATH`;
}

function isProgram(path: string): boolean {
  const suffixes = Deno.build.os === "windows" ? (Deno.env.get("PATHEXT") ?? ".EXE;.CMD;.BAT").split(";") : [""];
  return ["", ...suffixes].some((suffix) => {
    try {
      const { isFile, mode } = requireStat(path + suffix);
      return isFile && (Deno.build.os === "windows" || ((mode ?? 0) & 0o111) !== 0);
    } catch {
      return false;
    }
  });
}
