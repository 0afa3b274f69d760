import type { Repository } from "./repository.ts";

/** A commit that is no merge, with the files that it changed. */
export interface CommitFacts {
  id: string;
  /** The author's address. */
  author: string;
  /** The same for a commit and for its copy that a rebase made. */
  identity: string;
  paths: string[];
}

const FORMAT = "--format=%x01%H%x00%ae%x00%at%x00%s";
const PLAIN = ["--no-merges", "--no-renames", "--no-show-signature", "--no-notes", "--no-color", "--name-only", "-z"];
const MAX_COMMITS = 5000;

/** The commits that `git log` lists for these revisions, newest first. */
export function commitFacts(repository: Repository, ...revisions: string[]): CommitFacts[] {
  const log = repository.ask("log", FORMAT, ...PLAIN, `--max-count=${MAX_COMMITS}`, ...revisions, "--") ?? "";
  return log.split("\x01").slice(1).map((record) => {
    const [id, author, time, subject, ...names] = record.split("\0");
    const paths = names.map((name) => name.replace(/^\n/, "")).filter(Boolean);
    return { id, author, identity: JSON.stringify([author, time, subject, paths]), paths };
  });
}

/** What this clone's reflog remembers of a branch, or of HEAD. */
export function reflogOf(repository: Repository, ref: string): { made: CommitFacts[]; createdAt?: string } {
  const log = repository.ask("log", "--walk-reflogs", "--no-show-signature", "--format=%H %gs", ref, "--") ?? "";
  const made = [...log.matchAll(/^(\w+) (?:commit|cherry-pick|revert|am)\b/gm)].map(([, id]) => id).slice(0, 500);
  return {
    made: made.length ? commitFacts(repository, "--no-walk", ...made) : [],
    createdAt: /^(\w+) (?:branch: Created|clone:)/m.exec(log)?.[1],
  };
}
