// Writes the archives, the download scripts and SHA256SUMS.
// Usage: release [--target TRIPLE,…] [--output DIR] [--url URL] [--allow-npm-runtime]

import { join, resolve } from "node:path";
import { isFile } from "../src/fs/stat.ts";
import { VERSION } from "../src/system/build.ts";
import { sha256 } from "../src/system/hash.ts";
import { compileProgram } from "./build/program.ts";
import { fromCaller, readOptions, runScript, withTemporaryFolder, writeFile } from "./build/script.ts";
import { requireTarget, TARGETS } from "./build/targets.ts";
import { archiveName, packArchive } from "./release/archive.ts";
import { downloadScripts } from "./release/download_scripts.ts";

await runScript(async () => {
  const options = readOptions(["target", "output", "url"], ["allow-npm-runtime"]);
  const targets = options.target?.split(",").map(requireTarget) ?? TARGETS;
  const folder = options.output ? fromCaller(options.output) : resolve("dist", `release-${VERSION}`);

  // Nothing is written until every target is built.
  const files = downloadScripts(options.url);
  const names = [...TARGETS.map(archiveName), ...files.keys()].sort();
  await withTemporaryFolder(async (scratch) => {
    for (const target of targets) {
      // Only from a Linux program does the runtime come back byte for byte.
      const refuseNpmRuntime = !options["allow-npm-runtime"] || !target.includes("linux");
      const program = compileProgram({ output: join(scratch, "troupe"), target, refuseNpmRuntime });
      files.set(archiveName(target), await packArchive(program));
      console.error(`Built ${target} (runtime: ${program.runtime}, std: ${program.std})`);
    }
  });
  for (const [name, content] of files) writeFile(join(folder, name), content);

  // Archives of earlier runs count too: DENORT_BIN serves one target a run.
  const sums = names.filter((name) => isFile(join(folder, name)))
    .map((name) => `${sha256(Deno.readFileSync(join(folder, name)))}  ${name}\n`);
  writeFile(join(folder, "SHA256SUMS"), sums.join(""));
  console.error(`Wrote ${folder}`);
});
