import { tryGit } from "../../git/run.ts";
import { TroupeError, UsageError } from "../../system/errors.ts";
import type { Script } from "../script.ts";

interface Commit {
  sha: string;
  isMerge: boolean;
  subject: string;
  /** The counts are `-` for a binary file. */
  changes: { added: string; deleted: string; path: string }[];
}

/** The user's own settings must not change what is counted. */
const SETTINGS = ["log.showRoot=true", "log.showSignature=false", "log.diffMerges=separate", "diff.relative=false"];
const LOG = ["log", "-z", "--numstat", "--no-renames", "--encoding=UTF-8", "--format=%H %P%n%s"];

export const SCRIPT: Script = {
  oneLine: true,
  jsonOnly: true,
  options: [{ name: "repo" }, { name: "range" }, { name: "stories" }],
  run(args) {
    const repo = args.value("repo") ?? ".";
    const range = args.value("range");
    if (!range) return { json: { range: null, note: "no range supplied", commits: [], files: [] } };
    if (range.startsWith("-") || range.includes("...") || range.split("..").filter((end) => end.trim()).length !== 2) {
      throw new UsageError(`Cannot use "${range}" for --range`, { hint: "Write it as FIRST^..LAST." });
    }
    const stories = [...new Set(args.value("stories")?.split(",").map((id) => id.trim()).filter(Boolean))];
    const commits = readCommits(repo, range);
    const mergeCount = commits.filter(({ isMerge }) => isMerge).length;
    const measured = mergeCount ? readCommits(repo, range, ["-m", "--first-parent", "--merges"]) : [];
    return {
      json: {
        range,
        commit_count: commits.length,
        merge_count: mergeCount,
        merges_measured: measured.length,
        commits: commits.map(({ sha, subject, isMerge }) => (
          { sha, subject, stories: stories.filter((id) => mentions(subject, id)), is_merge: isMerge }
        )),
        files: churnOf(commits),
        merge_files: churnOf(measured),
        stories_supplied: stories,
      },
    };
  },
};

function readCommits(repo: string, range: string, flags: string[] = []): Commit[] {
  const settings = SETTINGS.flatMap((setting) => ["-c", setting]);
  const { code, stdout, stderr } = tryGit(["-C", repo, ...settings, ...LOG, ...flags, range, "--"]);
  if (code !== 0) throw new TroupeError(`Cannot read the commits: ${stderr}`, { hint: "Check --repo and --range." });
  const commits: Commit[] = [];
  for (const record of stdout.split("\0")) {
    // A record is one file's counts, or the head of a commit in the format of `LOG`.
    const [, added, deleted, path] = /^\n?(\d+|-)\t(\d+|-)\t(.*)/s.exec(record) ?? [];
    const [, sha, parents, subject] = /^\n?(\p{AHex}+) (.*)\n([^]*)/u.exec(record) ?? [];
    if (path) commits.at(-1)?.changes.push({ added, deleted, path });
    else if (sha) commits.push({ sha, isMerge: parents.includes(" "), subject, changes: [] });
  }
  return commits;
}

/** Whether the id stands as a word of its own, so that `1-1` is never found in `1-10`. */
function mentions(subject: string, id: string): boolean {
  return new RegExp(`(?<![\\p{L}\\p{N}_])${RegExp.escape(id)}(?![\\p{L}\\p{N}_])`, "u").test(subject);
}

/** The lines added to and deleted from each file. */
function churnOf(commits: readonly Commit[]): object[] {
  const byPath = Map.groupBy(commits.flatMap(({ changes }) => changes), ({ path }) => path);
  return [...byPath].map(([path, revisions]) => {
    const texts = revisions.filter(({ added }) => added !== "-");
    const added = texts.reduce((total, change) => total + Number(change.added), 0);
    const deleted = texts.reduce((total, change) => total + Number(change.deleted), 0);
    const binary_revisions = revisions.length - texts.length;
    return { path, added, deleted, net: added - deleted, commit_count: revisions.length, binary_revisions };
  });
}
