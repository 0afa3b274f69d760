// The two ends of a change, for each way of naming one.

import { GIT_INDEX, WORKING_TREE } from "../git/diff.ts";
import { type Commit, type Repository, shortId } from "../git/repository.ts";
import { TroupeError, UsageError } from "../system/errors.ts";

export interface CommitRange {
  repository: Repository;
  /** A commit, or the empty tree. */
  base: string;
  /** A commit, the index or the working tree. */
  tip: string;
  description: string;
}

export function stagedRange(repository: Repository): CommitRange {
  return { repository, base: repository.head(), tip: GIT_INDEX, description: "the staged changes" };
}

export function uncommittedRange(repository: Repository): CommitRange {
  return { repository, base: repository.head(), tip: WORKING_TREE, description: "the uncommitted changes" };
}

/** From where the checked-out branch left `base`, or the default branch, up to the working tree. */
export function branchRange(repository: Repository, base?: string): CommitRange {
  repository.resolve("HEAD");
  const bases = base ? [base] : repository.defaultBranches();
  const branch = repository.branch() ?? "the detached head";
  if (!bases.length) {
    throw new TroupeError(`Cannot tell what to compare ${branch} with: there is no default branch beside it`, {
      hint: "Name one with --branch BASE, or use --commit HEAD or --uncommitted.",
    });
  }
  const description = `${branch} since it left ${bases[0]}`;
  return { repository, base: repository.forkPoint("HEAD", bases), tip: WORKING_TREE, description };
}

/** A merge is compared with its first parent. */
export function singleCommitRange(repository: Repository, ref: string): CommitRange {
  const tip = repository.resolve(ref);
  const parent = /^tree \w+\nparent (\w+)/.exec(repository.ask("cat-file", "commit", tip) ?? "")?.[1];
  if (parent && !repository.find(parent)) {
    throw new TroupeError(`Cannot compare ${ref} with its parent: this shallow clone lacks it`, {
      hint: "Run `git fetch --deepen=1`.",
    });
  }
  return { repository, base: parent ?? repository.emptyTree(), tip, description: `commit ${shortId(tip)}` };
}

/** `A..B` compares the two ends; `A...B` starts where B left A. A missing end is HEAD. */
export function parseRange(repository: Repository, written: string): CommitRange {
  const [, from, dots, to] = /^(.*?)(\.{2,3})(.*)$/s.exec(written) ?? [];
  if (!dots) {
    throw new UsageError(`Cannot use "${written}" for --range`, {
      hint: "Write it as A..B or A...B. For one commit, use --commit.",
    });
  }
  const [left, right] = [from || "HEAD", to || "HEAD"];
  const base = dots === "..." ? repository.forkPoint(right, [left]) : repository.resolve(left);
  return { repository, base, tip: repository.resolve(right), description: `the range ${written}` };
}

/** What `find` gives, or `undefined` where the repository has no such range. */
export function tryRange<T>(find: () => T): T | undefined {
  try {
    return find();
  } catch (error) {
    if (error instanceof TroupeError) return undefined;
    throw error;
  }
}

/** The newest commit of a range, if there is any. */
export function lastCommit({ repository, tip }: CommitRange): string | undefined {
  return tip === WORKING_TREE || tip === GIT_INDEX ? repository.find("HEAD") : tip;
}

export function commitsOf(range: CommitRange): Commit[] {
  const last = lastCommit(range);
  return last ? range.repository.commits(range.base, last) : [];
}
