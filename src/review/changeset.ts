import { basename, dirname, join, resolve } from "node:path";
import type { Project } from "../config/project.ts";
import { plural } from "../formats/words.ts";
import { findFiles } from "../fs/find.ts";
import { displayPath, isInside, relativePosix } from "../fs/paths.ts";
import { ifPresent, isFolder, stat } from "../fs/read.ts";
import { gitDiff } from "../git/diff.ts";
import { type FileDiff, parsePatch, patchAdding } from "../git/patch.ts";
import { TroupeError } from "../system/errors.ts";
import { LIMITS } from "../system/limits.ts";
import type { CommitRange } from "./commit_range.ts";
import { artifactTest } from "./workflow_files.ts";

/** Where a change comes from: two points in a repository, a diff's text, or files as they stand. */
export type ChangesetSource = { span: CommitRange } | { patch: string; name: string } | { whole: true };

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

export function readChangeset(
  project: Project | undefined,
  source: ChangesetSource,
  { paths, artifacts }: PathFilter,
): Changeset {
  const top = "span" in source ? source.span.repository.top : Deno.realPathSync(project?.root ?? Deno.cwd());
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
export function requireChangeset(
  project: Project | undefined,
  source: ChangesetSource,
  selection: PathFilter,
): Changeset {
  const change = readChangeset(project, source, selection);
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
  const missing = "patch" in source ? undefined : selection.paths.find((path) => !stat(path));
  if (missing) {
    const hint = "Check the path. Commits are named with --commit REF, --range A..B or --branch BASE.";
    throw nothing(`there is no ${missing}`, hint);
  }
  throw nothing(
    "the diff is empty",
    selection.paths.length ? "--whole reviews files as they stand." : "`troupe review target` lists what has changed.",
  );
}

function readSource(source: ChangesetSource, top: string, paths: string[]): { description: string; patch: string } {
  if ("patch" in source) return { description: `the diff from ${source.name}`, patch: source.patch };
  if ("whole" in source) {
    return { description: "the whole text", patch: paths.flatMap((path) => wholeFiles(top, path)).join("") };
  }
  const { repository, base, tip, description } = source.span;
  return { description, patch: gitDiff(repository, base, tip, paths) };
}

/** Git's top has its links resolved. The path itself may be a link, or be gone. */
function fromTop(top: string, path: string): string {
  const real = (folder: string): string =>
    ifPresent(() => Deno.realPathSync(folder)) ??
      (folder === dirname(folder) ? folder : join(real(dirname(folder)), basename(folder)));
  const absolute = resolve(path);
  const found = [join(real(dirname(absolute)), basename(absolute)), real(absolute)].find((one) => isInside(top, one));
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
    return patchAdding(relativePosix(top, file), Deno.readFileSync(file));
  });
}
