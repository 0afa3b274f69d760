import { basename, dirname, join, resolve } from "node:path";
import type { Project } from "../config/project.ts";
import { plural } from "../formats/words.ts";
import { findFiles } from "../fs/find.ts";
import { followLinks } from "../fs/links.ts";
import { displayPath, isInside, relativePosix } from "../fs/paths.ts";
import { isFolder, readBytes, stat } from "../fs/read.ts";
import { realPath } from "../fs/stat.ts";
import { gitDiff } from "../git/diff.ts";
import { type FileDiff, parsePatch, patchAdding } from "../git/patch.ts";
import { TroupeError } from "../system/errors.ts";
import { LIMITS } from "../system/limits.ts";
import type { CommitRange } from "./commit_range.ts";
import { artifactTest } from "./workflow_files.ts";

/** Where a change comes from: two points in a repository, a diff's text, or files as they stand. */
export type ChangesetSource = { range: CommitRange } | { patch: string; name: string } | { whole: true };

export interface PathFilter {
  /** From the working directory. None means everything. */
  paths: readonly string[];
  /** Keep the workflow's own files in. */
  artifacts: boolean;
}

export interface Changeset {
  description: string;
  files: FileDiff[];
  /** The workflow's own files that changed too. */
  leftOut: string[];
}

/** The product's changed files in a range, without the workflow's own. */
export function productChange(project: Project | undefined, range: CommitRange): Changeset {
  return readChangeset(project, { range }, { paths: [], artifacts: false });
}

function readChangeset(project: Project | undefined, source: ChangesetSource, filter: PathFilter): Changeset {
  const { paths, artifacts } = filter;
  const top = "range" in source ? source.range.repository.top : realPath(project?.root ?? Deno.cwd());
  const wanted = paths.map((path) => fromTop(top, path));
  const narrowing = paths.length ? ` in ${paths.join(", ")}` : "";
  const { description, patch } = readSource(source, top, wanted);

  const names = ({ path, from }: FileDiff): string[] => from ? [path, from] : [path];
  const named = (file: FileDiff, among: string[]): boolean =>
    among.some((path) => path === "." || names(file).some((name) => `${name}/`.startsWith(`${path}/`)));
  const all = parsePatch(patch).filter((file) => !wanted.length || named(file, wanted));
  const isArtifact = artifactTest(artifacts ? undefined : project, top);
  const askedFor = wanted.filter(isArtifact);
  const isLeftOut = (file: FileDiff): boolean => names(file).every(isArtifact) && !named(file, askedFor);
  return {
    description: description + narrowing,
    files: all.filter((file) => !isLeftOut(file)),
    leftOut: all.filter(isLeftOut).map(({ path }) => path),
  };
}

/** Like {@linkcode readChangeset}, where an empty change is a failure. */
export function requireChangeset(project: Project | undefined, source: ChangesetSource, filter: PathFilter): Changeset {
  const change = readChangeset(project, source, filter);
  if (change.files.length) return change;
  const nothing = (state: string, hint: string): TroupeError =>
    new TroupeError(`Nothing to review in ${change.description}: ${state}`, { hint });
  if (change.leftOut.length) {
    const count = plural(change.leftOut.length, "file");
    throw nothing(`only ${count} of the workflow's own changed`, "Add --artifacts to include them.");
  }
  if ("patch" in source && !parsePatch(source.patch).length) {
    throw nothing("it holds no unified diff", "Make one with `git diff` or `diff -u`.");
  }
  const missing = "patch" in source ? undefined : filter.paths.find((path) => !stat(path));
  if (missing) {
    const hint = "Check the path. Commits are named with --commit REF, --range A..B or --branch BASE.";
    throw nothing(`there is no ${missing}`, hint);
  }
  const hint = filter.paths.length
    ? "--whole reviews files as they stand."
    : "`troupe review target` lists what has changed.";
  throw nothing("the diff is empty", hint);
}

function readSource(source: ChangesetSource, top: string, paths: string[]): { description: string; patch: string } {
  if ("patch" in source) return { description: `the diff from ${source.name}`, patch: source.patch };
  if ("whole" in source) {
    return { description: "the whole text", patch: paths.flatMap((path) => wholeFiles(top, path)).join("") };
  }
  const { repository, base, tip, description } = source.range;
  return { description, patch: gitDiff(repository, base, tip, paths) };
}

/** A path relative to git's top, whose links are resolved. The path itself may be a link, or be deleted. */
function fromTop(top: string, path: string): string {
  const absolute = resolve(path);
  const found = [join(realPath(followLinks(dirname(absolute))), basename(absolute)), realPath(absolute)].find((one) =>
    isInside(top, one)
  );
  if (found) return relativePosix(top, found) || ".";
  throw new TroupeError(`Cannot review it: it is outside ${displayPath(top)}`, {
    file: absolute,
    hint: "Run the command from the repository that holds it.",
  });
}

function wholeFiles(top: string, path: string): string[] {
  const target = join(top, path);
  const files = isFolder(target) ? findFiles(target).map((name) => join(target, name)) : [target];
  return files.map((file) => {
    const info = stat(file);
    if (!info?.isFile || info.size > LIMITS.textFileBytes) {
      const state = info ? "it is not a text file of at most 32 MiB" : "there is no such file";
      throw new TroupeError(`Cannot review it: ${state}`, { file, hint: "Name the files to review." });
    }
    return patchAdding(relativePosix(top, file), readBytes(file));
  });
}
