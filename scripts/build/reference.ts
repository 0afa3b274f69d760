import { delimiter, join, resolve } from "node:path";
import { isFile } from "../../src/fs/stat.ts";
import { TroupeError } from "../../src/system/errors.ts";
import { npmInstall, run, writeFile } from "./script.ts";

const VERSION = "6.12.0";
export const REFERENCE = `bmad-method@${VERSION}`;

/** Version 6.5 asks GitHub for its list of modules. With every connection refused, it uses the list that it ships. */
const OFFLINE = `require("node:net").Socket.prototype.connect = function () {
  this.connecting = true;
  setImmediate(() => this.destroy(new Error("offline")));
  return this;
};
`;

/** The command that starts the reference's installer, which npm fetches on first use. */
export function referenceInstaller(version: string = VERSION): string[] {
  const spec = `bmad-method@${version}`;
  const folder = resolve(".cache", "reference", spec);
  const installer = join(folder, "node_modules", ".bin", "bmad");
  if (!isFile(installer)) npmInstall(folder, spec);
  const guard = join(folder, "offline.cjs");
  writeFile(guard, OFFLINE);
  return [run("node", ["--print", "process.execPath"]).trim(), "--require", guard, installer];
}

/**
 * Fills the only folder on the contenders' PATH. The reference's installer runs `npm view` to look for an update;
 * this `npm` answers at once that there is none, so nothing is contacted and no wait is timed.
 */
export function writeOfflinePath(folder: string): void {
  writeFile(join(folder, "npm"), `#!/bin/sh\necho ${VERSION}\n`, 0o755);
}

/** A Python that can run the reference's scripts: the interpreter itself, never a version manager's slow shim. */
export function findPython(given?: string): string {
  const onPath = (Deno.env.get("PATH") ?? "").split(delimiter).map((folder) => join(folder, "python3")).filter(isFile);
  for (const candidate of given ? [given] : onPath) {
    try {
      return run(candidate, ["-c", "import sys, tomllib, ruamel.yaml; print(sys.executable)"]).trim();
    } catch {
      // The next one may have the modules.
    }
  }
  throw new TroupeError("Cannot find a Python 3.11 or later that has ruamel.yaml", {
    hint: "Install it (on Debian, python3-ruamel.yaml), or name an interpreter with --python.",
  });
}
