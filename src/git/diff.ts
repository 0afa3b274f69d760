// Diffs come from git's plumbing, which reads none of the user's display settings; the few that it does read are pinned.

import { delimiter, dirname, join, resolve } from "node:path";
import { decodeText } from "../formats/encoding.ts";
import { compareText } from "../formats/words.ts";
import { copyGitIndex, readGitFile } from "../fs/boundary/git_files.ts";
import { linkStat } from "../fs/stat.ts";
import { makeTemporaryFolder } from "../fs/temporary.ts";
import { remove } from "../fs/write.ts";
import { TroupeError } from "../system/errors.ts";
import { type FileDiff, parsePatch, patchAddingBinary } from "./patch.ts";
import type { Repository } from "./repository.ts";
import { git, tryGit } from "./run.ts";
import { usersGitFile } from "./user_files.ts";

/** The newer side of a comparison, when it is not a commit. */
export const WORKING_TREE = "working tree";
export const GIT_INDEX = "index";

/** A larger file is compared as a binary one is, so its text is never held in memory. */
export const MAX_DIFFED_BYTES = 4 * 1024 * 1024;

export interface DiffOptions {
  /** From the repository's top. None means everything. */
  paths?: readonly string[];
  /** Goes before each path: a nested repository's folder, with a final slash. */
  prefix?: string;
  /** Only which files changed is wanted, and not their lines. */
  namesOnly?: boolean;
  /** Git settings, as `name=value`, that outrank the usual ones. */
  settings?: readonly string[];
}

/** The setting that turns off the user's own attributes file. */
export const NO_USER_ATTRIBUTES = "core.attributesFile=";

const SETTINGS = [
  "core.quotePath=false",
  "core.abbrev=12",
  `core.bigFileThreshold=${MAX_DIFFED_BYTES}`,
  "core.fsmonitor=false",
  "core.safecrlf=false",
  "core.sparseCheckout=false",
  "core.splitIndex=false",
  "diff.suppressBlankEmpty=false",
];
const FORMAT = "--patch --find-renames -l0 --indent-heuristic --no-ext-diff --no-textconv --no-color".split(" ");
const ENVIRONMENT = {
  GIT_DIFF_OPTS: "",
  GIT_LITERAL_PATHSPECS: "0",
  GIT_GLOB_PATHSPECS: "0",
  GIT_NOGLOB_PATHSPECS: "0",
  GIT_ICASE_PATHSPECS: "0",
};

/** The files that differ between `base` and a commit, the index, or the working tree with its untracked files. */
export function gitDiff(repository: Repository, base: string, tip: string, options: DiffOptions = {}): FileDiff[] {
  const files = parsePatch(readPatch(repository, base, tip, options)).sort((a, b) => compareText(a.path, b.path));
  if (options.namesOnly || !files.some(({ binary }) => binary)) return files;
  if (!/\s(?:-diff|binary)\b/.test(readGitFile(usersGitFile(repository.top, "attributes")))) return files;
  // The user's attributes decide line ends, but must not hide text from the reviewers.
  const settings = [...options.settings ?? [], NO_USER_ATTRIBUTES];
  const unhidden = parsePatch(readPatch(repository, base, tip, { ...options, settings }));
  const byPath = new Map(unhidden.map((file) => [file.path, file]));
  return files.map((file) => file.binary ? byPath.get(file.path) ?? file : file);
}

/** What `git ls-files` lists with these arguments. */
export function listGitFiles({ top }: Repository, ...args: string[]): string[] {
  const output = git([...asArguments(SETTINGS), "ls-files", "-z", ...args], { cwd: top, env: ENVIRONMENT });
  return output.split("\0").filter(Boolean);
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

function readPatch(repository: Repository, base: string, tip: string, options: DiffOptions): string {
  const { paths = [], prefix = "", namesOnly } = options;
  const cwd = repository.top;
  const settings = asArguments([...SETTINGS, ...options.settings ?? []]);
  if (namesOnly) settings.push("-c", "core.bigFileThreshold=1");
  const format = [...FORMAT, "--ignore-submodules=none", `--src-prefix=a/${prefix}`, `--dst-prefix=b/${prefix}`];
  const pathspecs = paths.map((path) => `:(literal)${path}`);

  const run = (command: string, args: string[], env: Record<string, string> = {}): string => {
    const { code, bytes, stderr } = tryGit([...settings, command, ...format, ...args], {
      cwd,
      env: { ...ENVIRONMENT, ...env },
    });
    // Only `git diff --no-index` exits with 1 for a difference.
    if (code === 0 || (command === "diff" && code === 1 && bytes.length)) {
      return prefixRenames(decodeDiff(bytes), prefix);
    }
    throw new TroupeError(`Cannot build the diff: ${stderr}`, { hint: "Check the repository with `git status`." });
  };
  if (tip === GIT_INDEX) return run("diff-index", ["--cached", "--ita-invisible-in-index", base, "--", ...pathspecs]);
  if (tip !== WORKING_TREE) return run("diff-tree", ["-r", base, tip, "--", ...pathspecs]);

  const diffIndex = (env?: Record<string, string>): string => run("diff-index", [base, "--", ...pathspecs], env);
  const entries = listGitFiles(repository, "--others", "--exclude-standard");
  // A path that ends in a slash is a nested repository.
  const nested = entries.filter((path) => path.endsWith("/"));
  const untracked = entries.filter((path) => !path.endsWith("/"));
  if (!untracked.length) return diffIndex();

  const unread = namesOnly ? untracked.filter((path) => (linkStat(join(cwd, path))?.size ?? 0) > MAX_DIFFED_BYTES) : [];
  const patch = withIndexCopy(repository, (env) => {
    const excluded = [...nested, ...unread].map((path) => `:(exclude,literal)${path}`);
    const noHooks = ["-c", `core.hooksPath=${env.GIT_OBJECT_DIRECTORY}`];
    git([...settings, ...noHooks, "add", "--intent-to-add", "--", ".", ...excluded], { cwd, env });
    return diffIndex(env);
  });
  if (patch !== undefined) return patch + unread.map((path) => patchAddingBinary(prefix + path)).join("");

  // With nowhere to write, git compares each untracked file by itself, and so cannot tell that one was renamed.
  const asAdded = (path: string): string =>
    namesOnly ? patchAddingBinary(prefix + path) : run("diff", ["--no-index", "--", "/dev/null", path]);
  return diffIndex() + untracked.map(asAdded).join("");
}

/** Runs `work` with the variables that point git at a copy of the index; `undefined` where no copy can be written. */
function withIndexCopy(repository: Repository, work: (env: Record<string, string>) => string): string | undefined {
  const cwd = repository.top;
  const [index, objects] = ["index", "objects"].map((name) =>
    resolve(cwd, git(["rev-parse", "--git-path", name], { cwd }).replace(/\r?\n$/, ""))
  );
  let scratch: string;
  try {
    scratch = makeTemporaryFolder(dirname(index));
  } catch {
    return undefined;
  }
  try {
    copyGitIndex(index, join(scratch, "index"));
    return work({
      ...ENVIRONMENT,
      GIT_INDEX_FILE: join(scratch, "index"),
      GIT_OBJECT_DIRECTORY: scratch,
      GIT_ALTERNATE_OBJECT_DIRECTORIES: objects.includes(delimiter) ? JSON.stringify(objects) : objects,
    });
  } finally {
    remove(scratch);
  }
}

/** Git puts its prefix before every path but those of a rename. */
function prefixRenames(patch: string, prefix: string): string {
  return prefix ? patch.replace(/(?<=\n)rename (?:from|to) "?/g, (start) => start + prefix) : patch;
}

function asArguments(settings: readonly string[]): string[] {
  return settings.flatMap((setting) => ["-c", setting]);
}
