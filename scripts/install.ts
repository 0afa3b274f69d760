// Compiles Troupe into a folder on the user's PATH. Usage: install [--to DIR] [--runtime-from FILE]

import { join } from "node:path";
import { compileProgram } from "./build/program.ts";
import { fromCaller, readOptions, runScript } from "./build/script.ts";
import { defaultFolder, isOnPath } from "./install/folder.ts";

await runScript(() => {
  const options = readOptions(["to", "runtime-from"]);
  const folder = options.to ? fromCaller(options.to) : defaultFolder();
  const runtimeFrom = options["runtime-from"] && fromCaller(options["runtime-from"]);
  const { path, runtime } = compileProgram({ output: join(folder, "troupe"), runtimeFrom });
  console.error(`Installed ${path} (runtime: ${runtime})`);
  if (!isOnPath(folder)) console.error(`Add ${folder} to PATH: the skills call troupe by name.`);
});
