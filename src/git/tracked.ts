// Whether a file came with the repository, or is the user's own.

import { dirname, join } from "node:path";
import { ancestors, relativePosix } from "../fs/paths.ts";
import { linkStat } from "../fs/stat.ts";
import { MissingGitError, tryGit } from "./run.ts";

/** The top of the git checkout that `folder` is in. */
export function checkoutAround(folder: string): string | undefined {
  return ancestors(folder).find((candidate) => linkStat(join(candidate, ".git")));
}

/** Asks git once for each checkout. Make a new one when the index may have changed. */
export class TrackedFiles {
  readonly #byCheckout = new Map<string, Set<string> | undefined>();

  /** Whether git tracks the file or link at `path`. In a checkout that git cannot read, everything counts as tracked. */
  has(path: string): boolean {
    const top = checkoutAround(dirname(path));
    if (!top) return false;
    return this.#byCheckout.getOrInsertComputed(top, listTracked)?.has(folded(relativePosix(top, path))) ?? true;
  }
}

export function isTracked(path: string): boolean {
  return new TrackedFiles().has(path);
}

function listTracked(top: string): Set<string> | undefined {
  try {
    const args = ["-c", "core.fsmonitor=false", "ls-files", "-z"];
    const { code, stdout } = tryGit(args, { cwd: top });
    return code === 0 ? new Set(folded(stdout).split("\0")) : undefined;
  } catch (error) {
    if (!(error instanceof MissingGitError)) throw error;
  }
}

/** On macOS and Windows, one file answers to several spellings. */
function folded(path: string): string {
  return path.normalize("NFC").toLowerCase();
}
