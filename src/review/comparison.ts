// What is compared, in each repository that a project's code lies in.

import { realPath } from "../fs/stat.ts";
import { findNested, type NestedRepository } from "../git/nested.ts";
import { type Commit, NoRepositoryError, Repository } from "../git/repository.ts";
import { MissingGitError } from "../git/run.ts";
import { type CommitRange, commitsOf, tryRange } from "./commit_range.ts";

/** The repository around a folder, if there is one, and the repositories below that are not its submodules. */
export interface Repositories {
  /** Paths start here: the outer repository's top, or else the folder. */
  top: string;
  outer?: Repository;
  nested: NestedRepository[];
  warnings: string[];
}

export interface Comparison {
  top: string;
  description: string;
  /** In the outer repository. */
  range?: CommitRange;
  /** By the folder of each nested repository. */
  nested: Map<string, CommitRange>;
  /** Where the work began in a repository that has become a submodule since, by its folder. */
  baselines?: ReadonlyMap<string, string>;
  /** Changed files that belong to other work, each with the name of that work. */
  otherWork?: ReadonlyMap<string, string>;
  warnings: string[];
}

/** The repositories at or below `folder`; `undefined` when there is none, or no git. */
export function findRepositories(folder: string, root: string = folder): Repositories | undefined {
  try {
    return requireRepositories(folder, root);
  } catch (error) {
    if (error instanceof MissingGitError || error instanceof NoRepositoryError) return undefined;
    throw error;
  }
}

/** Where `folder` is in no repository, those below `root` count. */
export function requireRepositories(folder: string, root: string = folder): Repositories {
  let outer: Repository | undefined;
  try {
    outer = Repository.at(folder);
  } catch (error) {
    if (!(error instanceof NoRepositoryError)) throw error;
  }
  const top = outer?.top ?? realPath(root);
  const { found, skipped } = findNested(top, outer);
  if (outer) return { top, outer, nested: found, warnings: skipped };
  if (!found.length) throw new NoRepositoryError(folder, skipped);
  const searched = found.map(({ path }) => path).join(", ");
  return { top, nested: found, warnings: [...skipped, `Files outside the repositories ${searched} are left out`] };
}

/**
 * Compares the range that `select` gives in each repository. Where it gives none for a nested one, `fallback` may, and
 * a warning says so.
 */
export function compareEach(
  { top, outer, nested, warnings }: Repositories,
  select: (repository: Repository) => CommitRange,
  fallback?: (repository: Repository) => CommitRange,
): Comparison {
  const range = outer && select(outer);
  const comparison: Comparison = { top, description: "", range, nested: new Map(), warnings: [...warnings] };
  const selected = nested.map(({ repository }) => tryRange(() => select(repository)));
  // With no range anywhere, selecting again throws the reason.
  comparison.description = (range ?? selected.find(Boolean) ?? select(nested[0].repository)).description;
  nested.forEach(({ path, repository }, index) => {
    const own = selected[index] ?? fallback?.(repository);
    if (own) comparison.nested.set(path, own);
    if (selected[index]) return;
    const outcome = own ? `so only ${own.description} are shown` : "so it is left out";
    comparison.warnings.push(`The repository ${path} has nothing like ${comparison.description}, ${outcome}`);
  });
  return comparison;
}

/** Compares commits, which are those of one repository: the outer one, or else each that knows them. */
export function compareCommits(
  repositories: Repositories,
  select: (repository: Repository) => CommitRange,
): Comparison {
  if (!repositories.outer) return compareEach(repositories, select);
  const warnings = repositories.nested.map(({ path }) =>
    `The repository ${path} is left out: it has commits of its own`
  );
  return compareEach({ ...repositories, nested: [], warnings }, select);
}

/** The commits that a comparison covers, each repository's oldest first. */
export function commitsCompared({ range, nested }: Comparison): Commit[] {
  return (range ? [range, ...nested.values()] : [...nested.values()]).flatMap(commitsOf);
}
