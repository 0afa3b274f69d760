import { accessSync, constants } from "node:fs";
import { delimiter, join, relative } from "node:path";
import { homeFolder } from "../../src/fs/paths.ts";
import { TroupeError } from "../../src/system/errors.ts";

const SYSTEM_FOLDER = "/usr/local/bin";

/** A usual folder for the user's programs: the first that is on PATH, or else ~/.local/bin. */
export function defaultFolder(): string {
  const home = homeFolder();
  const own = home ? [".local/bin", "bin", ".deno/bin"].map((folder) => join(home, folder)) : [];
  const folder = [...own, ...isWritable(SYSTEM_FOLDER) ? [SYSTEM_FOLDER] : []].find(isOnPath) ?? own[0];
  if (folder) return folder;
  throw new TroupeError("Cannot choose a folder: HOME is not set", { hint: "Name one with --to." });
}

export function isOnPath(folder: string): boolean {
  return (Deno.env.get("PATH") ?? "").split(delimiter).some((entry) => entry && !relative(entry, folder));
}

function isWritable(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
