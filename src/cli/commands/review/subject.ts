// What the `review` commands share: choosing the change, and saying what is known about it.

import { plural } from "../../../formats/words.ts";
import { displayPath, shellPath, toPosix } from "../../../fs/paths.ts";
import { readText } from "../../../fs/read.ts";
import { decodeDiff } from "../../../git/diff.ts";
import { countLines } from "../../../git/patch.ts";
import { shortId } from "../../../git/repository.ts";
import type { ChangesetSource } from "../../../review/changeset.ts";
import {
  branchRange,
  parseRange,
  singleCommitRange,
  stagedRange,
  uncommittedRange,
} from "../../../review/commit_range.ts";
import { compareCommits, compareEach, requireRepositories } from "../../../review/comparison.ts";
import type { Piece } from "../../../review/reading/chunks.ts";
import { formatSize } from "../../../review/reading/omitted.ts";
import { readSubject, type Subject } from "../../../review/subject.ts";
import { epicComparison, readWholeEpic } from "../../../review/work/epic.ts";
import { StoryIndex } from "../../../sprint/story_index/story_index.ts";
import { formatLocation, UsageError } from "../../../system/errors.ts";
import type { Call } from "../../call.ts";
import { columns } from "../../layout.ts";

const SOURCES = ["staged", "uncommitted", "branch", "commit", "range", "epic", "patch", "whole"] as const;
const REVIEWED = {
  "yes": "yes, in the build",
  "closed": "yes, and closed",
  "changed-since": "no: a different diff was reviewed",
  "no": "no full review is on record",
};

export async function subjectOf(call: Call, paths: readonly string[] = call.args): Promise<Subject> {
  const source = await sourceOf(call, paths);
  const project = call.has("spec") || call.has("story") ? call.project() : call.projectIfAny();
  const subject = readSubject(project && StoryIndex.of(project), {
    source,
    spec: call.value("spec"),
    story: call.value("story"),
    paths,
    pairs: !call.has("epic"),
    artifacts: call.has("artifacts"),
    folder: folderOf(call),
  });
  call.warn(subject.warnings);
  return subject;
}

/** Where to look for the repository. */
export function folderOf(call: Call): string {
  return call.has("project-root") ? call.project().root : Deno.cwd();
}

export function subjectJson(subject: Subject): object {
  const { change, shown, range, file, paired, story, planned, mode, reviewed, commits, warnings } = subject;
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
    other_work: Object.fromEntries(change.otherWork),
    not_shown: shown.omitted,
    criteria: planned?.criteria ? { file: toPosix(planned.criteria.file), line: planned.criteria.line } : null,
    findings_file: planned ? toPosix(planned.findings) : null,
    warnings,
    commits,
  };
}

/** The facts, with the command's own first, then its `lists`, what is left out, and the commits. */
export function subjectText(subject: Subject, ownFacts: string[][], lists: string[] = []): string {
  const { change, shown, commits } = subject;
  const leftOut = [
    ...[...change.otherWork].flatMap(([owner, paths]) => paths.map((path) => [path, `belongs to ${owner}`])),
    ...change.leftOut.map((path) => [path, "the workflow's own"]),
  ];
  const omitted = shown.omitted.map(({ path, reason, bytes }) => [path, reason, formatSize(bytes)]);
  return [
    columns([...ownFacts, ...subjectFacts(subject)]),
    ...lists,
    ...listing("Not shown", omitted),
    ...listing("Files left out", leftOut),
    ...listing("Commits", commits.map(({ id, message }) => [shortId(id), message])),
  ].join("\n\n");
}

/** For each page of a long text, since the lists of what a reviewer will not see may be on a later one. */
export function subjectSummary({ change, shown, commits }: Subject): string {
  const leftOut = change.leftOut.length + [...change.otherWork.values()].flat().length;
  return `In all: ${plural(change.files.length, "file")} (${shown.omitted.length} not shown), ${leftOut} left out, ` +
    `${plural(commits.length, "commit")}.`;
}

export function diffSize(files: readonly Piece[]): string {
  return `${plural(pathsIn(files).length, "file")}, ${plural(countLines(files), "line")}`;
}

/** Each path once, though a long file is cut into several pieces. */
export function pathsIn(files: readonly Piece[]): string[] {
  return [...new Set(files.map(({ path }) => path))];
}

/** A titled list, or nothing when it is empty. */
export function listing(title: string, rows: readonly string[][]): string[] {
  return rows.length ? [`${title}:\n${columns(rows, "  ")}`] : [];
}

function subjectFacts({ change, file, paired, story, planned, reviewed }: Subject): string[][] {
  const facts = [["Change:", change.description]];
  if (change.leftOut.length) {
    facts.push(["Left out:", `${plural(change.leftOut.length, "file")} of the workflow's own`]);
  }
  facts.push(["Spec:", file ? displayPath(file.path) + (paired ? " (paired by its baseline)" : "") : "none"]);
  if (story) facts.push(["Story:", `${story.row.key}${story.onBoard ? ` (${story.row.status})` : ""}`]);
  if (story && planned) {
    const { criteria, findings } = planned;
    facts.push(
      ["Criteria:", criteria ? formatLocation(criteria.file, criteria.line) : "none: the epics lack this story"],
      ["Findings:", displayPath(findings)],
      ["To close it:", `troupe review record --story ${shellPath(story.row.key)}`],
    );
  }
  // Reviews are recorded for a spec or a story, so nothing is known about those of a bare range or a whole epic.
  if (file || story) facts.push(["Reviewed:", REVIEWED[reviewed]]);
  return facts;
}

async function sourceOf(call: Call, paths: readonly string[]): Promise<ChangesetSource | undefined> {
  const [flag, other] = SOURCES.filter((name) => call.has(name));
  if (other) {
    throw new UsageError(`Cannot use --${flag} with --${other}`, { hint: "Choose one way to name the change." });
  }
  if (!flag) return undefined;
  const value = call.value(flag) ?? "";
  if (flag === "whole") {
    if (paths.length) return { whole: true };
    throw new UsageError("Cannot use --whole: PATH is missing", { hint: "Name the files or folders to review." });
  }
  if (flag === "patch") {
    if (value !== "-") return { patch: readText(value).text, name: displayPath(value) };
    const bytes = new Uint8Array(await new Response(Deno.stdin.readable).arrayBuffer());
    return { patch: decodeDiff(bytes), name: "standard input" };
  }
  if (flag === "epic") {
    const index = StoryIndex.of(call.project());
    const epic = readWholeEpic(index, value);
    return { comparison: epicComparison(index, requireRepositories(index.project.root), epic) };
  }
  const repositories = requireRepositories(folderOf(call), call.projectIfAny()?.root);
  if (flag === "commit" || flag === "range") {
    const select = flag === "commit" ? singleCommitRange : parseRange;
    return { comparison: compareCommits(repositories, (repository) => select(repository, value)) };
  }
  if (flag === "branch") {
    return { comparison: compareEach(repositories, (repository) => branchRange(repository, value), uncommittedRange) };
  }
  return { comparison: compareEach(repositories, flag === "staged" ? stagedRange : uncommittedRange) };
}
