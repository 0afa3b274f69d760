// A Wine prefix of the checkout's own, in which programs made with Deno can run.

import { Buffer } from "node:buffer";
import { join } from "node:path";
import { TroupeError } from "../../src/system/errors.ts";
import { CHECKOUT, run, writeFile } from "../build/script.ts";

export const WINE_FOLDER: string = join(CHECKOUT, ".cache", "wine");
const DEBIAN_PACKAGES = "wine wine64 gcc-mingw-w64-x86-64-win32";

export const PREFIX: string = join(WINE_FOLDER, "prefix");
const SYSTEM = join(PREFIX, "drive_c", "windows", "system32");
const SOURCES = join(CHECKOUT, "scripts", "wine");
const COMPILER = "x86_64-w64-mingw32-gcc";

export const WINE_ENV = {
  WINEPREFIX: PREFIX,
  WINEDEBUG: "-all",
  WINEDLLOVERRIDES: "mscoree,mshtml,winedbg.exe=", // No offer to download Mono or Gecko, and no debugger.
  LC_ALL: "C.UTF-8", // The encoding of file names.
};

/** Makes the prefix if need be, runs `work`, and then stops this prefix's Wine server. */
export async function withWine<T>(work: () => Promise<T>): Promise<T> {
  requirePrograms();
  try {
    preparePrefix();
    return await work();
  } finally {
    new Deno.Command("wineserver", { args: ["--kill"], env: WINE_ENV }).outputSync();
  }
}

/** Wine 8's VirtualAlloc2 lacks what V8 needs. This copy asks for a name that is not there, so V8 does without. */
export function copyForWine(program: string, copy: string): void {
  const bytes = Buffer.from(Deno.readFileSync(program));
  const name = "VirtualAlloc2\0";
  for (let at = bytes.indexOf(name); at >= 0; at = bytes.indexOf(name, at)) bytes.write("VirtualAllocX", at);
  writeFile(copy, bytes);
}

/** A path of the host as Wine's programs know it. */
export function windowsPath(path: string): string {
  return `Z:${path.replaceAll("/", "\\")}`;
}

/** Puts temporary files in a folder on drive Z:, where the host's git can reach them. */
export function useTemporaryFolder(folder: string): void {
  for (const name of ["TEMP", "TMP"]) {
    runWine(["reg", "add", "HKCU\\Environment", "/v", name, "/d", windowsPath(folder), "/f"]);
  }
}

/** Writes a git.exe that runs the host's git. Returns the variable that puts it on the PATH. */
export function lendGit(): Record<string, string> {
  const folder = join(WINE_FOLDER, "git");
  Deno.mkdirSync(folder, { recursive: true });
  const script = `-DSCRIPT=${JSON.stringify(join(SOURCES, "git.sh"))}`;
  run(COMPILER, ["-municode", script, join(SOURCES, "git.c"), "-o", join(folder, "git.exe")]);
  return { WINEPATH: windowsPath(folder) };
}

/** With no pipes, since Wine's services would inherit them and keep them open. */
function runWine(args: string[]): void {
  const { code } = new Deno.Command("wine", { args, env: WINE_ENV, stdout: "null", stderr: "null" }).outputSync();
  if (code) throw new TroupeError(`wine ${args[0]} exited with ${code}`, { hint: "Delete .cache/wine and try again." });
}

function requirePrograms(): void {
  for (const program of ["wine", COMPILER]) {
    try {
      run(program, ["--version"]);
    } catch {
      throw new TroupeError(`Cannot run ${program}`, { hint: `On Debian, install ${DEBIAN_PACKAGES}.` });
    }
  }
}

function preparePrefix(): void {
  Deno.mkdirSync(PREFIX, { recursive: true });
  // The server stays up between commands, which would otherwise each wait for it to start.
  new Deno.Command("wineserver", { args: ["--persistent"], env: WINE_ENV, stdout: "null", stderr: "null" })
    .outputSync();
  runWine(["winecfg", "-v", "win10"]);
  run(COMPILER, ["-shared", join(SOURCES, "random.c"), "-o", join(SYSTEM, "bcryptprimitives.dll"), "-ladvapi32"]);
}
