// What `review diff` and `review stats` share: choosing the change, and saying what is known about it.

import { plural } from "../../../formats/words.ts";
import { displayPath, toPosix } from "../../../fs/paths.ts";
import { readText } from "../../../fs/read.ts";
import { decodeDiff } from "../../../git/diff.ts";
import { type Commit, Repository, shortId } from "../../../git/repository.ts";
import type { ChangesetSource } from "../../../review/changeset.ts";
import {
  branchRange,
  parseRange,
  singleCommitRange,
  stagedRange,
  uncommittedRange,
} from "../../../review/commit_range.ts";
import { readSubject, type Subject } from "../../../review/subject.ts";
import { StoryIndex } from "../../../sprint/story_index/story_index.ts";
import { UsageError } from "../../../system/errors.ts";
import type { Call } from "../../call.ts";
import { columns } from "../../layout.ts";

const SOURCES = ["staged", "uncommitted", "branch", "commit", "range", "patch", "whole"] as const;
const REVIEWED = {
  "yes": "yes, in quick-dev",
  "closed": "yes, and closed",
  "changed-since": "no: a different diff was reviewed",
  "no": "no full review is on record",
};
const MAX_COMMITS = 20;

export async function subjectOf(call: Call): Promise<Subject> {
  const source = await sourceOf(call);
  const project = call.has("spec") || call.has("story") ? call.project() : call.projectIfAny();
  return readSubject(project && StoryIndex.of(project), {
    source,
    spec: call.value("spec"),
    story: call.value("story"),
    paths: call.args,
    artifacts: call.has("artifacts"),
    folder: folderOf(call),
  });
}

/** Where to look for the repository. */
export function folderOf(call: Call): string {
  return call.has("project-root") ? call.project().root : Deno.cwd();
}

export function subjectJson({ change, range, file, paired, story, mode, reviewed, commits }: Subject): object {
  return {
    description: change.description,
    base: range?.base ?? null,
    tip: range?.tip ?? null,
    spec: file ? toPosix(file.path) : null,
    paired,
    story: story?.row.key ?? null,
    mode,
    reviewed,
    files: change.files.map(({ path, from, status, binary, added, removed }) => (
      { path, from: from ?? null, status, binary, added: added.length, removed: removed.length }
    )),
    left_out: change.leftOut,
    commits,
  };
}

export function subjectFacts({ change, file, paired, story, reviewed }: Subject): string[][] {
  const { description, leftOut } = change;
  return [
    ["Change:", description],
    ...leftOut.length ? [["Left out:", `${plural(leftOut.length, "file")} of the workflow's own`]] : [],
    ["Spec:", file ? displayPath(file.path) + (paired ? " (paired by its baseline)" : "") : "none"],
    ...story ? [["Story:", `${story.row.key}${story.onBoard ? ` (${story.row.status})` : ""}`]] : [],
    ["Reviewed:", REVIEWED[reviewed]],
  ];
}

/** A titled list, or nothing when it is empty. */
export function listing(title: string, rows: string[][]): string[] {
  return rows.length ? [`${title}:\n${columns(rows, "  ")}`] : [];
}

export function commitListing(commits: readonly Commit[]): string[] {
  const shown = commits.slice(-MAX_COMMITS);
  const title = shown.length < commits.length ? `The last ${shown.length} of ${commits.length} commits` : "Commits";
  return listing(title, shown.map(({ id, message }) => [shortId(id), message]));
}

async function sourceOf(call: Call): Promise<ChangesetSource | undefined> {
  const [flag, other] = SOURCES.filter((name) => call.has(name));
  if (other) {
    throw new UsageError(`Cannot use --${flag} with --${other}`, { hint: "Choose one way to name the change." });
  }
  if (!flag) return undefined;
  const value = call.value(flag) ?? "";
  if (flag === "whole") {
    if (call.args.length) return { whole: true };
    throw new UsageError("Cannot use --whole: PATH is missing", { hint: "Name the files or folders to review." });
  }
  if (flag === "patch") {
    if (value !== "-") return { patch: readText(value).text, name: displayPath(value) };
    const bytes = new Uint8Array(await new Response(Deno.stdin.readable).arrayBuffer());
    return { patch: decodeDiff(bytes), name: "standard input" };
  }
  const ranges = {
    staged: stagedRange,
    uncommitted: uncommittedRange,
    branch: branchRange,
    commit: singleCommitRange,
    range: parseRange,
  };
  return { range: ranges[flag](Repository.at(folderOf(call)), value) };
}
