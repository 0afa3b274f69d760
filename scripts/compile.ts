// Writes dist/troupe. Usage: compile [--runtime-from FILE] [--target TRIPLE] [--output FILE]

import { resolve } from "node:path";
import { compileProgram } from "./build/program.ts";
import { readOptions, runScript } from "./build/script.ts";

await runScript(() => {
  const options = readOptions("runtime-from", "target", "output");
  const fromCaller = (path?: string): string | undefined => path && resolve(Deno.env.get("INIT_CWD") ?? ".", path);
  const output = fromCaller(options.output) ?? resolve("dist", "troupe");
  const runtime = compileProgram({ output, target: options.target, runtimeFrom: fromCaller(options["runtime-from"]) });
  console.error(`Wrote ${output} (runtime: ${runtime})`);
});
