// What an agent finds around it: the programs on its PATH, and the commands that it may run.

import { delimiter, join } from "node:path";
import { shellWord } from "../../formats/shell.ts";
import { toPosix } from "../../fs/paths.ts";
import { createFile, makeFolder, remove } from "../../fs/write.ts";
import { SKILL_COMMANDS } from "../../install/mod.ts";

const LOCAL_GIT = [
  "add",
  "blame",
  "commit",
  "diff",
  "log",
  "ls-files",
  "mv",
  "restore",
  "rev-parse",
  "rm",
  "show",
  "status",
];

/** How the command lines start that a preset allows. `troupe` is the command by which the skills call Troupe. */
export function allowedCommands(troupe: string, verify: string | undefined, more: readonly string[]): string[] {
  // The tools judge each command of a line by itself.
  const check = verify?.split(/&&|\|\||[;|\n]/).map((part) => part.trim()).filter(Boolean) ?? [];
  return [
    ...SKILL_COMMANDS.map((command) => `${troupe} ${command}`),
    ...LOCAL_GIT.map((command) => `git ${command}`),
    ...check,
    ...more,
  ];
}

/** A PATH on which `troupe` is this very binary, wherever that is and whatever it is called. */
export function pathWithTroupe(stateFolder: string): string {
  const path = Deno.env.get("PATH") ?? "";
  if (!Deno.build.standalone) return path;
  const folder = join(stateFolder, "bin");
  remove(folder);
  makeFolder(folder);
  // On Windows too, some tools run their commands in Git's sh.
  createFile(join(folder, "troupe"), `#!/bin/sh\nexec ${shellWord(toPosix(Deno.execPath()))} "$@"\n`, { mode: 0o755 });
  if (Deno.build.os === "windows") {
    createFile(join(folder, "troupe.cmd"), `@"${Deno.execPath().replaceAll("%", "%%")}" %*\r\n`);
  }
  return folder + delimiter + path;
}
