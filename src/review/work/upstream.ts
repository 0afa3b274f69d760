// Tells a story's commits from those that a rebase, a merge or a pull brought in after its baseline.

import { plural } from "../../formats/words.ts";
import { gitDiff, WORKING_TREE } from "../../git/diff.ts";
import { type CommitFacts, commitFacts, reflogOf } from "../../git/history.ts";
import { type Repository, shortId } from "../../git/repository.ts";
import { namesOf } from "../changeset.ts";
import { type CommitRange, lastCommit } from "../commit_range.ts";

export interface OwnWork {
  /** The same range, from as late a commit as leaves all of the story in it. */
  range: CommitRange;
  /** Files in that range which only other people's commits changed. */
  foreignPaths: string[];
  warnings: string[];
}

interface Story {
  /** Its work file, from the repository's top. */
  path: string;
  /** Whether its author has finished, so that its commits may have reached the default branch. */
  handedOver: boolean;
}

export function withoutUpstream(recorded: CommitRange, story: Story): OwnWork {
  const { repository, tip } = recorded;
  const unchanged: OwnWork = { range: recorded, foreignPaths: [], warnings: [] };
  const last = lastCommit(recorded);
  if (!last || last === recorded.base || !repository.find(recorded.base)) return unchanged;

  const start = afterRewrite(repository, recorded.base, last);
  const upstreams = repository.upstreamBranches();
  const fork = upstreams.length ? repository.ask("merge-base", last, ...upstreams) : undefined;
  const shared = fork ? commitFacts(repository, `${start}..${fork}`) : [];
  const isOwn = fork && shared.length ? ownCommitTest(repository, shared, story, fork, last) : () => true;
  const foreign = shared.filter((commit) => !isOwn(commit));

  let base = start;
  if (fork && foreign.length) {
    const firstOwn = shared.findLast(isOwn);
    const candidate = firstOwn ? repository.find(`${firstOwn.id}^`) : fork;
    if (candidate && repository.isAncestor(start, candidate)) base = candidate;
  }
  const remaining = Map.groupBy(commitFacts(repository, `${base}..${last}`), ({ id }) => id);
  const mixedIn = foreign.filter(({ id }) => remaining.has(id));
  for (const { id } of foreign) remaining.delete(id);
  const own = [...remaining.values()].flat();

  const result: OwnWork = { range: { ...recorded, base }, foreignPaths: [], warnings: [] };
  if (foreign.length) {
    const count = plural(foreign.length, "commit");
    result.warnings.push(`The diff leaves out ${count} from ${upstreams[0]} after the baseline ${shortId(start)}`);
  }
  const authors = new Set(own.map(({ author }) => author));
  if (authors.size > 1) result.warnings.push(`Its commits have ${authors.size} authors: check that all are its own`);
  if (!mixedIn.length) return result;

  const ownPaths = new Set(own.flatMap(({ paths }) => paths));
  if (tip === WORKING_TREE) {
    for (const name of gitDiff(repository, last, tip, { namesOnly: true }).flatMap(namesOf)) ownPaths.add(name);
  }
  const theirPaths = new Set(mixedIn.flatMap(({ paths }) => paths));
  result.foreignPaths = [...theirPaths.difference(ownPaths)];
  for (const path of theirPaths.intersection(ownPaths)) {
    result.warnings.push(`The diff of ${path} also holds changes from ${upstreams[0]}`);
  }
  return result;
}

/** The baseline, or where a rebase has moved it: its copy in the history of `last`, or else their common ancestor. */
function afterRewrite(repository: Repository, baseline: string, last: string): string {
  if (repository.isAncestor(baseline, last)) return baseline;
  const [original] = commitFacts(repository, "--no-walk", baseline);
  const copy = commitFacts(repository, `${baseline}..${last}`).find(({ identity }) => identity === original?.identity);
  return copy?.id ?? repository.ask("merge-base", baseline, last) ?? baseline;
}

/**
 * A commit that the default branch has may still be the story's: it was pushed, or the story was merged. To hide such a
 * commit is worse than to show a teammate's, so any one sign keeps it.
 */
function ownCommitTest(
  repository: Repository,
  shared: readonly CommitFacts[],
  story: Story,
  fork: string,
  last: string,
): (commit: CommitFacts) => boolean {
  const branch = repository.branch();
  const { made, createdAt } = reflogOf(repository, branch ? `refs/heads/${branch}` : "HEAD");
  const madeHere = new Set(made.map(({ identity }) => identity));
  // The work may have been committed before it was given a branch.
  const inherited = createdAt && repository.isAncestor(createdAt, fork) ? repository.history(createdAt) : [];
  const beforeBranch = new Set(inherited);
  const authors = new Set(shared.filter(({ paths }) => paths.includes(story.path)).map(({ author }) => author));
  if (story.handedOver && fork === last) authors.add(repository.userAddress() ?? "");
  return ({ id, identity, author }) => madeHere.has(identity) || beforeBranch.has(id) || authors.has(author);
}
