// What an agent has left in a story's worktree: the story's row, its work files, and changes to keep or take back.

import { join } from "node:path";
import { projectLocations } from "../config/locations.ts";
import { splitLines } from "../formats/lines.ts";
import { firstFew, oneLine } from "../formats/words.ts";
import { listFolder, readText, readTextIfPresent } from "../fs/read.ts";
import { isFile, isFolder, stat } from "../fs/stat.ts";
import { saveText } from "../fs/write.ts";
import { MARKDOWN_FILE } from "../markdown/files.ts";
import {
  isFinished,
  openSprint,
  parseBoard,
  readBoard,
  type Row,
  setState,
  type State,
  StoryIndex,
} from "../sprint/mod.ts";
import { blockingCondition } from "../stories/mod.ts";
import { originalOf, type StoryWorktree } from "../worktrees/mod.ts";

const GUESS = /[*_`]*\[ASSUMPTION\][*_`:]*/;
const COMMENT = /<!--.*?(?:-->|$)/gs;
const LIST_MARKER = /^\s*(?:[-*+]|\d+[.)])\s+/;

export function ownRow({ root, claim }: StoryWorktree): Row | undefined {
  return readBoard(openSprint({ projectRoot: root })).rows.find(({ key }) => key === claim.key);
}

export function moveStoryRow({ root, claim }: StoryWorktree, state: State): void {
  setState({ projectRoot: root, story: claim.key, state, force: true });
}

/** The lines of the story's work files that are tagged `[ASSUMPTION]`, without the tag. */
export function readGuesses(worktree: StoryWorktree): string[] {
  const lines = workFilePaths(worktree).flatMap((path) => splitLines(readText(path).text.replace(COMMENT, "")));
  const guesses = lines.filter((line) => GUESS.test(line))
    .map((line) => oneLine(line.replace(LIST_MARKER, "").replace(GUESS, " ")));
  return [...new Set(guesses.filter(Boolean))];
}

/** Why a skill has halted since some time. It says so in the spec, or in a file of its own if there is no spec yet. */
export function haltReason(worktree: StoryWorktree, since: Date): string | undefined {
  const folder = projectLocations(worktree.project()).implementationArtifacts;
  const beside = listFolder(folder).filter(({ name, isFile }) => isFile && MARKDOWN_FILE.test(name));
  return [...workFilePaths(worktree), ...beside.map(({ name }) => join(folder, name))]
    .filter((path) => (stat(path)?.mtime ?? since) >= since)
    .map((path) => blockingCondition(readText(path).text)).find(Boolean);
}

function workFilePaths(worktree: StoryWorktree): string[] {
  const story = StoryIndex.of(worktree.project()).stories.find(({ row }) => row.key === worktree.claim.key);
  return [story?.spec?.path, story?.storyPath].filter((path) => path !== undefined);
}

/** Commits what an agent left uncommitted, less what was not its to change. Returns a sentence for each surprise. */
export async function keepWork(worktree: StoryWorktree, message: string): Promise<string[]> {
  const { git, claim } = worktree;
  worktree.requireOnBranch();
  const board = worktree.gitPath(openSprint({ projectRoot: worktree.root }).statusFile);
  const fork = await git.run("merge-base", "HEAD", `refs/heads/${claim.base}`);
  const notes: string[] = [];
  const rows = await restoreOtherRows(worktree, board, fork);
  if (rows.length) notes.push(`Took back an agent's changes to other rows: ${firstFew(rows)}.`);
  const copies = await untrackCopies(worktree, fork);
  if (copies.length) notes.push(`Took files that you keep out of git off its branch: ${firstFew(copies)}.`);

  const uncommitted = await git.uncommitted();
  if (uncommitted.length) await git.commitAll(message);
  const work = uncommitted.filter((path) => path !== board && !copies.includes(path));
  if (work.length) notes.push("Committed what an agent had left uncommitted.");
  return notes;
}

/** Whether the story's branch changes any file but the board. */
export async function hasChanges(worktree: StoryWorktree): Promise<boolean> {
  const board = worktree.gitPath(openSprint({ projectRoot: worktree.root }).statusFile);
  const paths = await worktree.git.list(
    "diff",
    "--name-only",
    "--no-renames",
    `refs/heads/${worktree.claim.base}...HEAD`,
  );
  return paths.some((path) => path !== board);
}

/** If other rows have moved, puts the board back as it was at the start, but for the story's own state. */
async function restoreOtherRows(worktree: StoryWorktree, board: string, fork: string): Promise<string[]> {
  const { git, claim, root } = worktree;
  const original = await git.textAt(fork, board) ?? readTextIfPresent(originalOf(worktree, board))?.text;
  if (original === undefined) return [];
  const sprint = openSprint({ projectRoot: root });
  const rowsByKey = (rows: readonly Row[]): Map<string, Row> => new Map(rows.map((row) => [row.key, row]));
  const before = rowsByKey(parseBoard(original, sprint.statusFile, sprint.vocabulary).rows);
  const after = rowsByKey(readBoard(sprint).rows);
  const own = after.get(claim.key);

  const isAllowed = (key: string): boolean => {
    const [was, now] = [before.get(key), after.get(key)];
    if (key === claim.key || was?.status === now?.status) return true;
    // An agent may add a story for later, and its own epic moves with its story.
    if (!was) return now?.state === "backlog" || now?.state === "optional";
    return now?.kind === "epic" && now.epic === own?.epic && (now.state === "in-progress" || isEpicFinished(now));
  };
  const isEpicFinished = ({ epic, state }: Row): boolean =>
    state === "done" &&
    after.values().every((row) => row.kind !== "story" || row.epic !== epic || isFinished(row.state));
  const moved = [...new Set([...before.keys(), ...after.keys()])].filter((key) => !isAllowed(key));
  if (!moved.length) return [];
  saveText(readText(join(claim.worktree, board)), original);
  if (own?.state) moveStoryRow(worktree, own.state);
  return moved;
}

/** Takes copied documents out of the index again. Committed, they could not land over the user's own. */
async function untrackCopies(worktree: StoryWorktree, fork: string): Promise<string[]> {
  if (!isFolder(originalOf(worktree, ""))) return [];
  const added = await worktree.git.list("diff", "--cached", "--name-only", "--no-renames", "--diff-filter=A", fork);
  const copies = added.filter((path) => isFile(originalOf(worktree, path)));
  for (const path of copies) await worktree.git.run("update-index", "--force-remove", "--", path);
  return copies;
}
