import { basename, dirname, join, resolve } from "node:path";
import type { Project } from "../config/project.ts";
import { plural } from "../formats/words.ts";
import { displayPath, isInside, relativePosix } from "../fs/paths.ts";
import { linkStat, realPath, stat } from "../fs/stat.ts";
import { type FileDiff, parsePatch } from "../git/patch.ts";
import { TroupeError } from "../system/errors.ts";
import { type ComparedFiles, readComparedFiles } from "./compared_files.ts";
import type { Comparison } from "./comparison.ts";
import { wholeFilesPatch } from "./whole_files.ts";
import { anyArtifactTest } from "./workflow_files.ts";

/** Where a change comes from: points in repositories, a diff's text, or files as they stand. */
export type ChangesetSource = { comparison: Comparison } | { patch: string; name: string } | { whole: true };

export interface PathFilter {
  /** From the working directory. None means everything. */
  paths: readonly string[];
  /** Keep the workflow's own files in. */
  artifacts: boolean;
}

export interface Changeset extends ComparedFiles {
  description: string;
  /** The folder that paths start at. */
  top: string;
  /** The paths that the user named, from `top`. */
  named: string[];
  /** The workflow's own files that changed too. */
  leftOut: string[];
  /** The changed files that are left out because they belong to other work, by the name of that work. */
  otherWork: Map<string, string[]>;
}

const EVERYTHING: PathFilter = { paths: [], artifacts: false };

/** The product's changed files, without the workflow's own. */
export function productChange(project: Project | undefined, comparison: Comparison): Changeset {
  return readChangeset(project, { comparison }, EVERYTHING);
}

/** The paths of {@linkcode productChange}, found without reading any diff. */
export function changedPaths(project: Project | undefined, comparison: Comparison): string[] {
  return readChangeset(project, { comparison }, EVERYTHING, true).files.map(({ path }) => path);
}

/** Like {@linkcode readChangeset}, where an empty change is a failure. */
export function requireChangeset(project: Project | undefined, source: ChangesetSource, filter: PathFilter): Changeset {
  const change = readChangeset(project, source, filter);
  if (!change.files.length) throw nothingToReview(change, source, filter);
  const unchanged = filter.paths.filter((_, at) => !change.files.some((file) => isAmong(file, [change.named[at]])));
  if (unchanged.length) {
    change.warnings.push(`There is no change in ${unchanged.join(", ")}; --whole reviews files as they stand`);
  }
  return change;
}

function readChangeset(
  project: Project | undefined,
  source: ChangesetSource,
  { paths, artifacts }: PathFilter,
  namesOnly = false,
): Changeset {
  const comparison = "comparison" in source ? source.comparison : undefined;
  const top = comparison?.top ?? realPath(project?.root ?? Deno.cwd());
  const named = paths.map((path) => fromTop(top, path, "whole" in source));
  const { description, files, ...rest } = readSource(source, top, named, namesOnly);
  const change: Changeset = {
    ...rest,
    description: paths.length ? `${description} in ${paths.join(", ")}` : description,
    top,
    named,
    files: [],
    leftOut: [],
    otherWork: new Map(),
  };

  const isArtifact = artifacts ? () => false : anyArtifactTest(project, top);
  const askedFor = named.filter(isArtifact);
  for (const file of files) {
    if (named.length && !isAmong(file, named)) continue;
    const owner = named.includes(file.path) ? undefined : comparison?.otherWork?.get(file.path);
    if (namesOf(file).every(isArtifact) && !isAmong(file, askedFor)) change.leftOut.push(file.path);
    else if (owner) change.otherWork.getOrInsert(owner, []).push(file.path);
    else change.files.push(file);
  }
  return change;
}

function readSource(
  source: ChangesetSource,
  top: string,
  paths: string[],
  namesOnly: boolean,
): ComparedFiles & { description: string } {
  if ("comparison" in source) {
    const { comparison } = source;
    return { description: comparison.description, ...readComparedFiles(comparison, { paths, namesOnly }) };
  }
  const [description, patch] = "patch" in source
    ? [`the diff from ${source.name}`, source.patch]
    : ["the whole text", wholeFilesPatch(top, paths)];
  return { description, files: parsePatch(patch), repositories: new Map(), warnings: [] };
}

function nothingToReview(change: Changeset, source: ChangesetSource, filter: PathFilter): TroupeError {
  const nothing = (state: string, hint: string): TroupeError =>
    new TroupeError([`Nothing to review in ${change.description}: ${state}`, ...change.warnings].join("\n"), { hint });
  if (change.otherWork.size) {
    const owners = [...change.otherWork.keys()].join(" and ");
    return nothing(`each changed file belongs to ${owners}`, "Name the files, or add --uncommitted or --range A..B.");
  }
  if (change.leftOut.length) {
    const count = plural(change.leftOut.length, "file");
    return nothing(`only ${count} of the workflow's own changed`, "Add --artifacts to include them.");
  }
  if ("patch" in source && !parsePatch(source.patch).length) {
    return nothing("it holds no unified diff", "Make one with `git diff` or `diff -u`.");
  }
  const missing = "patch" in source ? undefined : filter.paths.find((path) => !linkStat(path));
  if (missing) {
    const hint = "Check the path. Commits are named with --commit REF, --range A..B or --branch BASE.";
    return nothing(`there is no ${missing}`, hint);
  }
  const hint = filter.paths.length
    ? "--whole reviews files as they stand."
    : "`troupe review target` lists what has changed.";
  return nothing("the diff is empty", hint);
}

export function namesOf({ path, from }: FileDiff): string[] {
  return from ? [path, from] : [path];
}

/** Whether a file is one of these paths, or lies below one. */
function isAmong(file: FileDiff, paths: readonly string[]): boolean {
  return paths.some((path) => path === "." || namesOf(file).some((name) => `${name}/`.startsWith(`${path}/`)));
}

/** A path relative to git's top, whose links are resolved. The path itself may be a link, or be deleted. */
function fromTop(top: string, path: string, mayBeOutside: boolean): string {
  const real = (folder: string): string =>
    stat(folder) || folder === dirname(folder) ? realPath(folder) : join(real(dirname(folder)), basename(folder));
  const absolute = resolve(path);
  const found = [join(real(dirname(absolute)), basename(absolute)), real(absolute)].find((one) => isInside(top, one));
  if (found) return relativePosix(top, found) || ".";
  if (mayBeOutside) return relativePosix(top, absolute);
  throw new TroupeError(`Cannot review it: it is outside ${displayPath(top)}`, {
    file: absolute,
    hint: "Run the command from the repository that holds it, or add --whole.",
  });
}
