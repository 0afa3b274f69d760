// Writes dist/image, the folder from which the Dockerfile builds. Usage: image [--binary FILE]

import { resolve } from "node:path";
import { remove } from "../src/fs/write.ts";
import { compileProgram } from "./build/program.ts";
import { fromCaller, readOptions, runScript } from "./build/script.ts";
import { stageImage } from "./release/image.ts";

await runScript(() => {
  const { binary } = readOptions(["binary"]);
  const program = binary ? fromCaller(binary) : compileProgram({ output: resolve("dist", "troupe") }).path;
  const folder = resolve("dist", "image");
  remove(folder);
  stageImage(program, folder);
  console.error("Wrote dist/image. Next, in the checkout: docker build -t troupe -f Dockerfile dist/image");
});
