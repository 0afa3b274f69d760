// The change of one spec or story file: from its baselines, and without other people's work.

import { join } from "node:path";
import type { Project } from "../../config/project.ts";
import { displayPath, relativePosix } from "../../fs/paths.ts";
import { realPath } from "../../fs/stat.ts";
import { WORKING_TREE } from "../../git/diff.ts";
import { type NestedRepository, openNested } from "../../git/nested.ts";
import { type Repository, shortId } from "../../git/repository.ts";
import { baselineOf, isHandedOver, NO_VCS, type WorkFile } from "../../sprint/mod.ts";
import { TroupeError } from "../../system/errors.ts";
import type { CommitRange } from "../commit_range.ts";
import type { Comparison, Repositories } from "../comparison.ts";
import { nestedHeads } from "./nested_heads.ts";
import { withoutParallelWork } from "./parallel.ts";
import { withoutUpstream } from "./upstream.ts";

/** Where the story's own work began, once a rebase or a merge has left its baseline behind. */
export const BASE_AT_HANDOVER = "base_at_handover";

/** Whether git can tell where a work file's change begins. */
export function hasUsableBaseline({ outer }: Repositories, file: WorkFile): boolean {
  if (outer && baselineOf(file) !== NO_VCS) return knownCommit(outer, baselineOf(file)) !== undefined;
  return !outer && nestedHeads(file, "nested_baselines").size > 0;
}

/** From a file's baselines to the commit that closed it, to where the next of `others` began, or to the working tree. */
export function workComparison(
  project: Project,
  repositories: Repositories,
  file: WorkFile,
  others: readonly WorkFile[],
  closedBy?: string,
): Comparison {
  if (!hasUsableBaseline(repositories, file)) throw noBaseline(file);
  const { top, outer, nested } = repositories;
  const otherWork = new Map<string, string>();
  const warnings = [...repositories.warnings];

  const narrow = (recorded: CommitRange, prefix: string): CommitRange => {
    const path = relativePosix(join(top, prefix), realPath(file.path));
    const own = withoutUpstream(recorded, { path, handedOver: isHandedOver(file) });
    for (const name of own.foreignPaths) otherWork.set(prefix + name, "the default branch");
    warnings.push(...own.warnings.map((warning) => prefix ? `${warning} (in ${prefix})` : warning));
    return own.range;
  };
  const range = outer && narrow(outerRange(outer, file, others, closedBy), "");
  const ranges = new Map(
    nested.map((one) => [one.path, narrow(nestedRange(one, outer, file, others, warnings), `${one.path}/`)]),
  );

  let ends = "from its baselines";
  if (range) {
    const reason = closedBy ? "where it was closed" : "where later work began";
    const end = range.tip === WORKING_TREE ? "the working tree" : `${shortId(range.tip)}, ${reason}`;
    ends = `from ${shortId(range.base)} up to ${end}`;
  }
  const description = `the work of ${displayPath(file.path)}, ${ends}`;
  const baselines = nestedHeads(file, "nested_baselines");
  for (const path of baselines.keys()) {
    if (typeof openNested(join(top, path)) === "string") {
      warnings.push(`The repository ${path} is left out: it is gone`);
    }
  }
  const comparison = { top, description, range, nested: ranges, baselines, otherWork, warnings };
  return withoutParallelWork(project, comparison, file, others);
}

/** The range with the work file's own baseline as its start, if git knows that commit. */
export function fromBaseline(range: CommitRange | undefined, file: WorkFile): CommitRange | undefined {
  const base = range && knownCommit(range.repository, baselineOf(file));
  return range && base ? { ...range, base } : undefined;
}

function outerRange(
  repository: Repository,
  file: WorkFile,
  others: readonly WorkFile[],
  closedBy?: string,
): CommitRange {
  const base = knownCommit(repository, file.fields.get(BASE_AT_HANDOVER)) ?? knownCommit(repository, baselineOf(file));
  if (!base) throw noBaseline(file);
  const tip = closedBy ?? nextBaseline(repository, file, file.fields.get("head_at_handover"), others.map(baselineOf));
  return { repository, base, tip, description: file.title };
}

function nestedRange(
  { path, repository }: NestedRepository,
  outer: Repository | undefined,
  file: WorkFile,
  others: readonly WorkFile[],
  warnings: string[],
): CommitRange {
  const baselineIn = (work: WorkFile): string | undefined => nestedHeads(work, "nested_baselines").get(path);
  let base = knownCommit(repository, baselineIn(file));
  if (!base) {
    // It was cloned or made after the work began, or another tool began the work.
    const began = outer?.ask("log", "-1", "--no-show-signature", "--format=%cI", baselineOf(file) ?? "", "--");
    const before = began && repository.ask("rev-list", "-1", `--before=${began}`, "HEAD", "--");
    base = repository.lastPublished("HEAD") ?? before ?? repository.emptyTree();
    if (base !== repository.emptyTree()) {
      warnings.push(`The repository ${path} has no baseline; its code up to ${shortId(base)} is left out`);
    }
  }
  const tip = nextBaseline(repository, file, nestedHeads(file, "nested_at_handover").get(path), others.map(baselineIn));
  return { repository, base, tip, description: file.title };
}

/**
 * The first of `baselines` after the commit at which the file was handed over, or else the working tree. The work's own
 * last commit may come just after its handover.
 */
function nextBaseline(
  repository: Repository,
  file: WorkFile,
  handover: string | undefined,
  baselines: readonly (string | undefined)[],
): string {
  if (!isHandedOver(file)) return WORKING_TREE;
  const history = repository.history("HEAD");
  const at = handover === repository.emptyTree() ? history.length : history.indexOf(handover ?? "");
  const wanted = new Set(baselines);
  return history.slice(0, Math.max(at, 0)).findLast((id) => wanted.has(id)) ?? WORKING_TREE;
}

function knownCommit(repository: Repository, id: string | undefined): string | undefined {
  if (!id) return undefined;
  return id === repository.emptyTree() ? id : repository.find(id);
}

function noBaseline(file: WorkFile): TroupeError {
  const baseline = baselineOf(file);
  let state = baseline ? `git does not know its baseline ${baseline}` : "it records no baseline_commit";
  if (baseline === NO_VCS) state = "it was started outside git";
  return new TroupeError(`Cannot tell where its change begins: ${state}`, {
    file: file.path,
    hint: "Add --uncommitted, --branch, --commit REF or --range A..B, or name the files with --whole.",
  });
}
