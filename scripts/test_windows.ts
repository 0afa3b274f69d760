// Tests under Wine. Usage: test:windows [--suite [ARGUMENTS OF DENO TEST]]
// Without --suite, the Windows binary does the main job. With it, Deno for Windows runs the project's own tests.

import { join } from "node:path";
import { isFile } from "../src/fs/stat.ts";
import { TroupeError } from "../src/system/errors.ts";
import { compileProgram } from "./build/program.ts";
import { CHECKOUT, denoTestArguments, exitCodeOf, npmInstall, runScript, withTemporaryFolder } from "./build/script.ts";
import { copyForWine, lendGit, useTemporaryFolder, windowsPath, WINE_ENV, WINE_FOLDER, withWine } from "./wine/wine.ts";

/** npm does not have the pinned Deno for Windows. */
const WINDOWS_DENO = "2.9.6";

await runScript(async () => {
  const [flag, ...testArguments] = Deno.args;
  if (flag && flag !== "--suite") throw new TroupeError(`Unknown option ${flag}`, { hint: "Options: --suite." });
  Deno.exitCode = await withWine(() => {
    const { path } = compileProgram({ output: join(CHECKOUT, "dist", "troupe"), target: "x86_64-pc-windows-msvc" });
    copyForWine(path, join(WINE_FOLDER, "troupe.exe"));
    return withTemporaryFolder((folder) => {
      useTemporaryFolder(folder);
      return flag ? runSuite(testArguments) : runMainJob();
    });
  });
});

function runMainJob(): Promise<number> {
  return exitCodeOf(Deno.execPath(), [...denoTestArguments(), "tests/scripts/windows.wine.ts"]);
}

function runSuite(testArguments: string[]): Promise<number> {
  const folder = join(CHECKOUT, ".cache", `deno-windows-${WINDOWS_DENO}`);
  const original = join(folder, "node_modules", "@deno", "win32-x64", "deno.exe");
  if (!isFile(original)) npmInstall(folder, `@deno/win32-x64@${WINDOWS_DENO}`);
  const deno = join(WINE_FOLDER, "deno.exe");
  copyForWine(original, deno);
  const env = {
    ...WINE_ENV,
    ...lendGit(),
    DENO_DIR: windowsPath(join(folder, "cache")),
    TROUPE_TEST_BINARY: windowsPath(join(WINE_FOLDER, "troupe.exe")),
  };
  // Deno cannot use the host's terminal or files as its streams, so it gets pipes.
  const piped = ["-o", "pipefail", "-c", 'wine "$@" </dev/null 2>&1 | cat', "bash"];
  return exitCodeOf("bash", [...piped, deno, ...denoTestArguments(), ...testArguments], env);
}
