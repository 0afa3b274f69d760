// Writes dist/troupe. Usage: compile [--runtime-from FILE] [--target TRIPLE] [--output FILE]

import { resolve } from "node:path";
import { compileProgram } from "./build/program.ts";
import { fromCaller, readOptions, runScript } from "./build/script.ts";

await runScript(() => {
  const options = readOptions(["runtime-from", "target", "output"]);
  const output = options.output ? fromCaller(options.output) : resolve("dist", "troupe");
  const runtimeFrom = options["runtime-from"] && fromCaller(options["runtime-from"]);
  const { path, runtime } = compileProgram({ output, target: options.target, runtimeFrom });
  console.error(`Wrote ${path} (runtime: ${runtime})`);
});
