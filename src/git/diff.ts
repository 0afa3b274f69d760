// Diffs come from git's plumbing, which reads none of the user's display settings; the few that it does read are pinned.

import { delimiter, join, resolve } from "node:path";
import { decodeText } from "../formats/encoding.ts";
import { copyGitIndex } from "../fs/boundary/git_files.ts";
import { makeTemporaryFolder } from "../fs/temporary.ts";
import { remove } from "../fs/write.ts";
import { TroupeError } from "../system/errors.ts";
import type { Repository } from "./repository.ts";
import { git, tryGit } from "./run.ts";

/** The newer side of a comparison, when it is not a commit. */
export const WORKING_TREE = "working tree";
export const GIT_INDEX = "index";

const SETTINGS = [
  "core.quotePath=false",
  "core.abbrev=12",
  "core.attributesFile=",
  "core.bigFileThreshold=512m",
  "core.fsmonitor=false",
  "core.safecrlf=false",
  "core.sparseCheckout=false",
  "core.splitIndex=false",
  "diff.suppressBlankEmpty=false",
].flatMap((setting) => ["-c", setting]);
const FORMAT = "--patch --find-renames -l0 --indent-heuristic --no-ext-diff --no-textconv --no-color".split(" ");
const ENVIRONMENT = {
  GIT_DIFF_OPTS: "",
  GIT_LITERAL_PATHSPECS: "0",
  GIT_GLOB_PATHSPECS: "0",
  GIT_NOGLOB_PATHSPECS: "0",
  GIT_ICASE_PATHSPECS: "0",
};

/** The unified diff from `base` to a commit, the index, or the working tree with its untracked files. */
export function gitDiff(repository: Repository, base: string, tip: string, paths: readonly string[] = []): string {
  const run = (command: string, sides: string[], env: Record<string, string> = {}): string => {
    const args = [...SETTINGS, command, ...FORMAT, ...sides, "--", ...paths.map((path) => `:(literal)${path}`)];
    const { code, bytes, stderr } = tryGit(args, { cwd: repository.top, env: { ...ENVIRONMENT, ...env } });
    if (code === 0) return decodeDiff(bytes);
    throw new TroupeError(`Cannot build the diff: ${stderr}`, { hint: "Check the repository with `git status`." });
  };
  if (tip === GIT_INDEX) return run("diff-index", ["--cached", "--ita-invisible-in-index", base]);
  if (tip !== WORKING_TREE) return run("diff-tree", ["-r", base, tip]);
  return withUntrackedFiles(repository, (env) => run("diff-index", [base], env));
}

/** Each file of a diff has its own encoding, so one legacy file must not garble the rest. */
export function decodeDiff(bytes: Uint8Array): string {
  const whole = decodeText(bytes);
  if (whole.encoding !== "windows-1252" && whole.text.isWellFormed()) return whole.text;
  const lines: string[] = [];
  for (let start = 0, end; start < bytes.length; start = end) {
    end = bytes.indexOf(0x0a, start) + 1 || bytes.length;
    lines.push(decodeText(bytes.subarray(start, end)).text);
  }
  return lines.join("");
}

/** Runs `work` against a copy of the index that also names the untracked files. The repository is not written to. */
function withUntrackedFiles<T>(repository: Repository, work: (env: Record<string, string>) => T): T {
  const cwd = repository.top;
  const [index, objects] = ["index", "objects"].map((name) =>
    resolve(cwd, git(["rev-parse", "--git-path", name], { cwd }).replace(/\r?\n$/, ""))
  );
  const scratch = makeTemporaryFolder(join(index, ".."));
  try {
    const env = {
      ...ENVIRONMENT,
      GIT_INDEX_FILE: join(scratch, "index"),
      GIT_OBJECT_DIRECTORY: scratch,
      GIT_ALTERNATE_OBJECT_DIRECTORIES: objects.includes(delimiter) ? JSON.stringify(objects) : objects,
    };
    copyGitIndex(index, env.GIT_INDEX_FILE);
    const untracked = git([...SETTINGS, "ls-files", "-z", "--others", "--exclude-standard"], { cwd, env }).split("\0");
    // A path that ends in a slash is a nested repository.
    const nested = untracked.filter((path) => path.endsWith("/")).map((path) => `:(exclude,literal)${path}`);
    if (untracked.some((path) => path && !path.endsWith("/"))) {
      const noHooks = ["-c", `core.hooksPath=${scratch}`];
      git([...SETTINGS, ...noHooks, "add", "--intent-to-add", "--", ".", ...nested], { cwd, env });
    }
    return work(env);
  } finally {
    remove(scratch);
  }
}
