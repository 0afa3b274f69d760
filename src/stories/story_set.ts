import type { Project } from "../config/project.ts";
import { displayPath } from "../fs/paths.ts";
import { readTextIfPresent } from "../fs/read.ts";
import { changeSoFar, closingRecord, plannedStory } from "../review/mod.ts";
import {
  isFinished,
  type MoveResult,
  movesBack,
  readState,
  readWorkFile,
  rowStateOf,
  type State,
  stateOf,
  type StoryEntry,
  type StoryIndex,
  type WorkFile,
  workFileOf,
} from "../sprint/mod.ts";
import { TroupeError } from "../system/errors.ts";
import { errorAt, type Finding } from "../system/finding.ts";
import { notice } from "../system/notices.ts";
import { errorIn, finishedFile, openTasks, refuseMove, storyReadiness } from "./checks.ts";
import { withFileList } from "./file_list.ts";
import { progressFields, reopenFields, type Rewrite, saveTogether, withStatus, withStoryIndex } from "./transition.ts";

interface StoryMove {
  /** A key, a number, or the path of a story file. */
  story: string;
  state: State;
  force: boolean;
  dryRun: boolean;
}

interface StoryMoved {
  name: string;
  from?: State;
  changed: boolean;
  /** The documents that were rewritten. */
  files: string[];
  row?: MoveResult;
  /** The errors that `force` passed over. */
  findings: Finding[];
}

/** Moves a story's row, its story file and, where the move reopens or closes it, its spec. */
export function setStory(project: Project, request: StoryMove): StoryMoved {
  return withStoryIndex(project, (index) => {
    const { state, force } = request;
    const { story, file, work } = findStory(index, request.story);
    const name = story?.row.key ?? displayPath(file?.path ?? request.story);
    const from = story ? stateOf(story) : readState("story", file?.status ?? "");

    const leavesReview = from === "review" && state === "in-progress";
    if (movesBack("story", from, state) && !leavesReview && !force) {
      throw new TroupeError(`Cannot set ${name} to ${state}: it is already ${from}`, {
        hint: "--force moves it back.",
      });
    }
    // A row that is finished too has been forced back above.
    const finished = isFinished(from) && force ? undefined : firstFinished([file, work], state);
    if (finished && !force) throw new TroupeError(`Cannot set ${name} to ${state}: its file is finished`, finished);
    const findings = checkMove(work, from, state);
    if (story && state === "done" && from !== "done") findings.push(...openFindings(project, story));
    refuseMove(name, state, findings, force);
    if (finished) findings.push(finished);
    else if (work) noticeIfAhead(work, from, state);

    const edited: Rewrite[] = [];
    if (file && file.path !== work?.path) edited.push({ file, text: withStatus(file, state) });
    if (work) edited.push({ file: work, text: movedText(index, work, from, state) });
    const rewrites = edited.filter(({ file, text }) => text !== file.text);

    const row = saveTogether(index, rewrites, story && { story, state, force: true }, request.dryRun);
    const files = rewrites.map(({ file }) => file.path);
    return { name, from, changed: files.length > 0 || !!row?.changed, files, row, findings };
  });
}

/** The document that a story is built from, with what the move records. A spec's status changes only to reopen it. */
function movedText(index: StoryIndex, work: WorkFile, from: State | undefined, state: State): string {
  const { project } = index;
  const status = work.kind === "story" || (state === "in-progress" && work.status === "done") ? state : work.status;
  const closes = state === "done" && from !== "done";
  const lists = work.kind === "story" && (closes || state === "review");
  const change = closes || lists ? changeSoFar(project, work, index.workFiles()) : undefined;
  const fields = progressFields(project, work, status);
  if (closes) fields.push(...closingRecord(project, change));
  if (state !== "done") fields.push(...reopenFields(work));
  const text = withStatus(work, status, fields);
  return lists && change ? withFileList(text, change.files) : text;
}

/** `work` is the document that the story is being built from: its story file, or its spec. */
function findStory(index: StoryIndex, name: string): { story?: StoryEntry; file?: WorkFile; work?: WorkFile } {
  if (!/\.md$/i.test(name)) {
    const story = index.require(name);
    return { story, file: story.storyPath ? readWorkFile(story.storyPath) : undefined, work: workFileOf(story) };
  }
  const file = index.open(name);
  if (file.kind === "story") return { story: index.storyOf(file), file, work: file };
  throw new TroupeError("Cannot move it as a story: it is a spec", {
    file: file.path,
    hint: "Give the story's number, or use `troupe spec set`.",
  });
}

/** Says so when a move overwrites a status that was ahead of the row, or one in the author's own words. */
function noticeIfAhead({ kind, status, path }: WorkFile, from: State | undefined, to: State): void {
  const own = kind === "spec" ? rowStateOf(status) : readState("story", status);
  const isRewritten = kind === "story" || (status === "done" && to === "in-progress");
  if (!status || !isRewritten || own === from || (own && !movesBack("story", own, to))) return;
  notice(`${displayPath(path)} said "${status}", which its row did not. This move replaces that with ${to}.`);
}

/** The open boxes in the file where a review leaves its findings on a story that has no work file. */
function openFindings(project: Project, story: StoryEntry): Finding[] {
  const file = readTextIfPresent(plannedStory(project, story).findings);
  return file ? openTasks(file) : [];
}

function firstFinished(files: (WorkFile | undefined)[], to: State): Finding | undefined {
  return files.map((file) => file && finishedFile(file, to)).find(Boolean);
}

function checkMove(work: WorkFile | undefined, from: State | undefined, state: State): Finding[] {
  const findings: Finding[] = [];
  const isHandover = state === "review" || state === "done";
  if (state === "done" && from !== "review" && from !== "done") {
    const hint = "A story is done only after its review.";
    findings.push(errorAt({}, "not-reviewed", `It is ${from ?? "in no known state"}`, hint));
  }
  if (work?.kind === "spec" && isHandover && work.status !== "done") {
    const hint = "Finish it with `troupe spec set FILE done`.";
    findings.push(errorIn(work, "open-spec", `Its spec is ${work.status}`, hint));
  }
  // BMad Method's template says ready-for-dev before anything is filled in, so a row in the backlog is checked too.
  if (work?.kind === "story" && (work.status !== state || from === "backlog")) {
    const leavesBacklog = state === "ready-for-dev" || (state === "in-progress" && work.status === "backlog");
    if (leavesBacklog) findings.push(...storyReadiness(work));
  }
  if (work && isHandover && from !== state) findings.push(...openTasks(work));
  return findings;
}
