import { basename, delimiter, dirname, join, resolve } from "node:path";
import { homeFolder, toPosix } from "../fs/paths.ts";
import type { Finding } from "../system/finding.ts";

/** Whether an agent's shell, with this process's PATH and standing in `root`, could start the command. */
export function findCommandFault(command: string, root: string): Finding | undefined {
  const [, double, single, bare] = /^(?:\w+=\S*\s+)*(?:"([^"]*)"|'([^']*)'|(\S+))/.exec(command)!;
  const program = (double ?? single ?? bare).replace(/^~(?=\/)/, () => homeFolder() ?? "~");
  // Only a shell knows what these stand for.
  if (/[$%]/.test(program)) return undefined;
  const isPath = /[\\/]/.test(program);
  const folders = Deno.env.get("PATH")?.split(delimiter).filter(Boolean) ?? [];
  if ((isPath ? [resolve(root, program)] : folders.map((folder) => join(folder, program))).some(isProgram)) return;

  return {
    severity: "error",
    rule: "command-not-found",
    message: `The skills run \`${program}\`, which is not ${isPath ? "a program" : "on PATH"}`,
    hint: `${remedyFor(program, isPath)}, or name another command with \`troupe update --command CMD\`.`,
  };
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
      const { isFile, mode } = Deno.statSync(path + suffix);
      return isFile && (Deno.build.os === "windows" || (mode! & 0o111) !== 0);
    } catch {
      return false;
    }
  });
}
