// A story's documents and its row change together, or not at all.

import { dirname } from "node:path";
import { projectLocations } from "../config/locations.ts";
import type { Project } from "../config/project.ts";
import { lineEnd, splitKeepingEnds } from "../formats/lines.ts";
import { withFileLock } from "../fs/flock.ts";
import { isFolder, type TextFile } from "../fs/read.ts";
import { saveText } from "../fs/write.ts";
import { Repository } from "../git/repository.ts";
import { type FrontMatterEdits, frontMatterLines, setFrontMatter } from "../markdown/front_matter.ts";
import { proseLines } from "../markdown/headings.ts";
import {
  baselineOf,
  isHandedOver,
  loopsOf,
  type MoveResult,
  moveRow,
  NO_VCS,
  type State,
  type StoryEntry,
  StoryIndex,
  updateBoard,
  type WorkFile,
} from "../sprint/mod.ts";

export interface Rewrite {
  file: TextFile;
  text: string;
}

export interface RowMove {
  story: StoryEntry;
  state: State;
  force: boolean;
}

const STATUS_LABEL = /^[\s>#*`-]*status[*`\s]*(?:[:：]|$)/i;
const STATUS_WORD = /(?:(?:ready for|in|to) )?\p{L}+(?:[-_]\p{L}+)*/iu;

/** Reads the catalog and runs `work` under the board's lock, so that what it decides still holds when it writes. */
export function withCatalog<T>(project: Project, work: (catalog: StoryIndex) => T): T {
  const { sprintStatus } = projectLocations(project);
  const run = (): T => work(new StoryIndex(project));
  return isFolder(dirname(sprintStatus)) ? withFileLock(sprintStatus, run) : run();
}

/**
 * Saves the documents and moves the row, putting back what it saved if anything fails. The row goes last: should the
 * process die in between, the same command finishes the move.
 */
export function saveTogether(
  { sprint }: StoryIndex,
  rewrites: readonly Rewrite[],
  move: RowMove | undefined,
  dryRun: boolean,
): MoveResult | undefined {
  const moveIt = (dryRun: boolean): MoveResult | undefined =>
    move?.story.onBoard
      ? updateBoard(sprint, { dryRun }, (board) => moveRow(board, { ...move, story: move.story.row.key }))
      : undefined;
  const save = (file: TextFile, text: string): boolean => withFileLock(file.path, () => saveText(file, text));

  const rehearsed = moveIt(true);
  if (dryRun) return rehearsed;
  const saved: Rewrite[] = [];
  try {
    for (const rewrite of rewrites) if (save(rewrite.file, rewrite.text)) saved.push(rewrite);
    return moveIt(false);
  } catch (error) {
    for (const { file, text } of saved) save({ ...file, text }, file.text);
    throw error;
  }
}

/** What a move records: where the work began, what HEAD was at its handover, and how often a review sent it back. */
export function milestones(project: Project, file: WorkFile, status: string): FrontMatterEdits {
  const head = (): string => Repository.ifAny(project.root)?.head() ?? NO_VCS;
  const fields: FrontMatterEdits = [];
  if (status === file.status) return fields;
  if (status === "in-progress" && !baselineOf(file) && !wasInReview(file)) fields.push(["baseline_commit", head()]);
  if (isReturn(file, status)) fields.push(["review_loop_iteration", loopsOf(file) + 1]);
  if (status !== "done") fields.push(...reopening(file));
  if (isHandedOver({ ...file, status }) && !isHandedOver(file) && (baselineOf(file) ?? NO_VCS) !== NO_VCS) {
    fields.push(["head_at_handover", head()]);
  }
  return fields;
}

/** Takes back the record of a close. */
export function reopening({ fields }: WorkFile): FrontMatterEdits {
  return ["head_at_close", "closed_diff"].filter((key) => fields.get(key)).map((key) => [key, ""]);
}

/** Whether a move sends work back from a review. */
export function isReturn(file: WorkFile, status: string): boolean {
  return wasInReview(file) && ["draft", "ready-for-dev", "in-progress"].includes(status);
}

/** The file's text with a new status, wherever it states one, and with these fields. */
export function withStatus(file: WorkFile, status: string, fields: FrontMatterEdits = []): string {
  let text = file.text;
  if (status !== file.status) {
    const inFront = file.fields.has("status");
    if (file.kind === "story") text = withStatusLine(text, status) ?? (inFront ? text : addStatusLine(text, status));
    if (inFront) text = setFrontMatter(text, "status", status);
  }
  return fields.filter(([key, value]) => file.fields.get(key) !== value)
    .reduce((edited, [key, value]) => setFrontMatter(edited, key, value), text);
}

function wasInReview(file: WorkFile): boolean {
  return file.status === "in-review" || isHandedOver(file);
}

/** The word follows the label, or stands on the next line when the label is a heading. */
function withStatusLine(text: string, status: string): string | undefined {
  const top = proseLines(text).filter((line) => line.text.trim()).slice(0, 30);
  const at = top.findIndex((line) => STATUS_LABEL.test(line.text));
  if (at < 0) return undefined;
  const label = STATUS_LABEL.exec(top[at].text)![0];
  const lines = splitKeepingEnds(text);
  const replaceWord = (line: number, from: number): string => {
    const source = lines[line - 1];
    return lines.with(line - 1, source.slice(0, from) + source.slice(from).replace(STATUS_WORD, status)).join("");
  };
  const [labelled, next] = [top[at], top[at + 1]];
  if (STATUS_WORD.test(labelled.text.slice(label.length))) return replaceWord(labelled.line, label.length);
  const nextIsValue = next && !/^\s*#|[:：]/.test(next.text);
  if (nextIsValue) return replaceWord(next.line, 0);
  const withColon = labelled.text.trimEnd().replace(/(?<![:：]\**)$/, ":");
  return lines.with(labelled.line - 1, `${withColon} ${status}${lineEnd(text)}`).join("");
}

function addStatusLine(text: string, status: string): string {
  const end = lineEnd(text);
  const lines = splitKeepingEnds(text);
  const [first] = proseLines(text).filter((line) => line.text.trim());
  if (!first?.text.startsWith("#")) {
    return lines.toSpliced(frontMatterLines(lines), 0, `Status: ${status}${end}${end}`).join("");
  }
  return lines.with(first.line - 1, `${first.text}${end}${end}Status: ${status}${end}`).join("");
}
