import type { Project } from "../config/project.ts";
import { displayPath } from "../fs/paths.ts";
import { changeSoFar, closingRecord } from "../review/mod.ts";
import {
  type MoveResult,
  movesBack,
  readState,
  readWorkFile,
  type State,
  stateOf,
  type StoryEntry,
  type StoryIndex,
  type WorkFile,
  workFileOf,
} from "../sprint/mod.ts";
import { TroupeError } from "../system/errors.ts";
import type { Finding } from "../system/finding.ts";
import { error, openTasks, refuseMove, storyReadiness } from "./checks.ts";
import { withFileList } from "./file_list.ts";
import { milestones, reopening, type Rewrite, saveTogether, withCatalog, withStatus } from "./transition.ts";

export interface StoryMove {
  /** A key, a number, or the path of a story file. */
  story: string;
  state: State;
  force: boolean;
  dryRun: boolean;
}

export interface StoryMoved {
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
  return withCatalog(project, (catalog) => {
    const { state, force } = request;
    const { story, file, work } = identify(catalog, request.story);
    const name = story?.row.key ?? displayPath(file!.path);
    const from = story ? stateOf(story) : readState("story", file!.status);

    const leavesReview = from === "review" && state === "in-progress";
    if (movesBack("story", from, state) && !leavesReview && !force) {
      throw new TroupeError(`Cannot set ${name} to ${state}: it is already ${from}`, {
        hint: "--force moves it back.",
      });
    }
    const findings = obstacles(work, from, state);
    refuseMove(name, state, findings, force);

    const rewrites: Rewrite[] = [
      ...file && file.path !== work?.path ? [{ file, text: withStatus(file, state) }] : [],
      ...work ? [{ file: work, text: movedText(catalog, work, from, state) }] : [],
    ].filter(({ file, text }) => text !== file.text);

    const row = saveTogether(catalog, rewrites, story && { story, state, force: true }, request.dryRun);
    const files = rewrites.map(({ file }) => file.path);
    return { name, from, changed: files.length > 0 || !!row?.changed, files, row, findings };
  });
}

/** The document that a story is built from, with what the move records. A spec's status changes only to reopen it. */
function movedText(catalog: StoryIndex, work: WorkFile, from: State | undefined, state: State): string {
  const { project } = catalog;
  const status = work.kind === "story" || (state === "in-progress" && work.status === "done") ? state : work.status;
  const closes = state === "done" && from !== "done";
  const lists = work.kind === "story" && (closes || state === "review");
  const change = closes || lists ? changeSoFar(project, work, catalog.workFiles()) : undefined;
  const text = withStatus(work, status, [
    ...milestones(project, work, status),
    ...closes ? closingRecord(project, change) : state === "done" ? [] : reopening(work),
  ]);
  return lists && change ? withFileList(text, change.files) : text;
}

/** `work` is the document that the story is being built from: its story file, or its spec. */
function identify(catalog: StoryIndex, name: string): { story?: StoryEntry; file?: WorkFile; work?: WorkFile } {
  if (!/\.md$/i.test(name)) {
    const story = catalog.require(name);
    return { story, file: story.storyPath ? readWorkFile(story.storyPath) : undefined, work: workFileOf(story) };
  }
  const file = catalog.open(name);
  if (file.kind === "story") return { story: catalog.storyOf(file), file, work: file };
  throw new TroupeError("Cannot move it as a story: it is a spec", {
    file: file.path,
    hint: "Give the story's number, or use `troupe spec set`.",
  });
}

function obstacles(work: WorkFile | undefined, from: State | undefined, state: State): Finding[] {
  const findings: Finding[] = [];
  const isHandover = state === "review" || state === "done";
  if (state === "done" && from !== "review" && from !== "done") {
    const hint = "A story is done only after its review.";
    findings.push({ severity: "error", rule: "not-reviewed", message: `It is ${from ?? "in no known state"}`, hint });
  }
  if (work?.kind === "spec" && isHandover && work.status !== "done") {
    findings.push(
      error(work, "open-spec", `Its spec is ${work.status}`, "Finish it with `troupe spec set FILE done`."),
    );
  }
  // BMad Method's template says ready-for-dev before anything is filled in, so the row has a say too.
  if (work?.kind === "story" && (work.status !== state || from === "backlog")) {
    const leavesBacklog = state === "ready-for-dev" || (state === "in-progress" && work.status === "backlog");
    if (leavesBacklog) findings.push(...storyReadiness(work));
  }
  if (work && isHandover && from !== state) findings.push(...openTasks(work));
  return findings;
}
