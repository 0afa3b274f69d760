// What a move records about git in a work file. Work is closed before its last commit exists, so closing records a hash
// of the diff, by which that commit is found later.

import type { Project } from "../../config/project.ts";
import { realPath } from "../../fs/stat.ts";
import { Repository } from "../../git/repository.ts";
import type { FrontMatterEdits } from "../../markdown/front_matter.ts";
import { baselineOf, isAccepted, NO_VCS, StoryIndex, type WorkFile } from "../../sprint/mod.ts";
import { type Changeset, productChange } from "../changeset.ts";
import { type Comparison, findRepositories, type Repositories } from "../comparison.ts";
import { changesetHash, matchesHash } from "../hash.ts";
import { nestedRecord } from "./nested_heads.ts";
import { BASE_AT_HANDOVER, fromBaseline, hasUsableBaseline, workComparison } from "./work_comparison.ts";

/** How many commits, from the close on, are compared with the diff that was closed. */
const MAX_COMMITS_TRIED = 10;

/** The product's files from a document's baseline on, where git can tell. */
export function changeSoFar(project: Project, file: WorkFile, others?: readonly WorkFile[]): Changeset | undefined {
  const comparison = comparisonSoFar(project, file, others ?? StoryIndex.of(project).workFiles());
  return comparison && productChange(project, comparison);
}

function projectHead(project: Project): string {
  return Repository.ifAny(project.root)?.head() ?? NO_VCS;
}

export function startRecord(project: Project): FrontMatterEdits {
  return [["baseline_commit", projectHead(project)], ...nestedRecord(project, "nested_baselines")];
}

export function handoverRecord(project: Project, file: WorkFile): FrontMatterEdits {
  const baseline = baselineOf(file);
  if (!baseline) return [];
  const fields = nestedRecord(project, "nested_at_handover");
  if (baseline === NO_VCS) return fields;
  fields.push(["head_at_handover", projectHead(project)]);
  // Once the story is merged, its commits can no longer be told from those that it was rebased on.
  const base = comparisonSoFar(project, file, [])?.range?.base;
  if (base && !base.startsWith(baseline)) fields.push([BASE_AT_HANDOVER, base]);
  return fields;
}

export function closingRecord(project: Project, change: Changeset | undefined): FrontMatterEdits {
  const fields: FrontMatterEdits = [["head_at_close", projectHead(project)]];
  if (change) fields.push(["closed_diff", changesetHash(change)]);
  return fields;
}

/** The first commit whose diff has the recorded hash, or else the one that added the hash to the work file. */
export function closingCommit(index: StoryIndex, repositories: Repositories, file: WorkFile): string | undefined {
  const { project } = index;
  const { outer } = repositories;
  const closed = file.fields.get("closed_diff");
  if (!outer?.find("HEAD") || !isAccepted(file) || !closed || !/^[0-9a-f]+$/.test(closed)) return undefined;
  const head = outer.find(file.fields.get("head_at_close") ?? "");
  const later = outer.commits(head ?? baselineOf(file) ?? "", outer.head()).map(({ id }) => id);
  const others = index.workFiles();
  const exact = (head ? [head, ...later] : later).slice(0, MAX_COMMITS_TRIED).find((tip) => {
    const comparison = workComparison(project, repositories, file, others, tip);
    return matchesHash(closed, productChange(project, comparison), project, fromBaseline(comparison.range, file));
  });
  if (exact) return exact;
  const path = `:(literal)${realPath(file.path)}`;
  const recording = outer.ask("log", "--format=%H", "--no-textconv", `-S${closed}`, "HEAD", "--", path) ?? "";
  return later.find((id) => recording.includes(id));
}

function comparisonSoFar(project: Project, file: WorkFile, others: readonly WorkFile[]): Comparison | undefined {
  const repositories = findRepositories(project.root);
  if (!repositories || !hasUsableBaseline(repositories, file)) return undefined;
  return workComparison(project, repositories, file, others);
}
