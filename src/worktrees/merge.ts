// Joins a story's work with what its base has gained meanwhile: the commits, and the documents that git does not have.

import { join } from "node:path";
import { firstFew } from "../formats/words.ts";
import { withFileLock } from "../fs/flock.ts";
import { displayPath, relativePosix } from "../fs/paths.ts";
import { readBytes, readText, readTextIfPresent } from "../fs/read.ts";
import { isFile } from "../fs/stat.ts";
import { saveText, writeAtomic } from "../fs/write.ts";
import { gitOutput, tryGit } from "../git/run.ts";
import { mergeBoards, openSprint } from "../sprint/mod.ts";
import { TroupeError } from "../system/errors.ts";
import { commitCopiesNowTracked, ignoredDocuments, isSameFile, originalOf } from "./copied_files.ts";
import { placeOf } from "./messages.ts";
import type { StoryWorktree } from "./story_worktree.ts";

/** An epic's digest, which each story's build writes when it finds none. Either one will do. */
const EPIC_CONTEXT = /(?:^|\/)epic-[^/]+-context\.md$/;
/** A list that stories only add to. */
const DEFERRED_WORK = /(?:^|\/)deferred-work\.md$/;

/** Merges what the base has gained into the story's branch. Returns false, and leaves it unmerged, for a conflict. */
export async function catchUp(worktree: StoryWorktree): Promise<boolean> {
  const { git, claim } = worktree;
  const baseTip = await worktree.baseTip();
  if (await git.holds(await worktree.tip(), baseTip)) return true;
  await commitCopiesNowTracked(worktree);
  const [tip, message] = [await worktree.tip(), `Bring story ${claim.key} up to date with ${claim.base}`];
  try {
    const merged = await worktree.whileDetached(() => mergeCommits(worktree, baseTip, tip, message));
    await git.run("merge", "--quiet", "--ff-only", merged);
    return true;
  } catch (error) {
    if (error instanceof ConflictError) return false;
    throw error;
  }
}

class ConflictError extends TroupeError {}

/** Merges the story's `tip` into `baseTip` in its worktree, which must be detached at `tip`. Returns the commit. */
export async function mergeCommits(
  worktree: StoryWorktree,
  baseTip: string,
  tip: string,
  message: string,
): Promise<string> {
  const { git, claim } = worktree;
  const fork = await git.run("merge-base", baseTip, tip);
  if (fork === baseTip) return tip;
  await git.run("checkout", "--quiet", "--no-overwrite-ignore", "--detach", baseTip);
  if (fork === tip) return baseTip;

  const merge = await git.attempt("merge", "--quiet", "--no-commit", "--no-ff", tip);
  const conflicted = new Set(merge.code ? await git.conflicted() : []);
  if (!conflicted.size) gitOutput(merge);
  for (const path of [...conflicted]) {
    if (!EPIC_CONTEXT.test(path) && !await isUnchangedCopy(worktree, tip, path)) continue;
    if ((await git.attempt("checkout", baseTip, "--", path)).code === 0) conflicted.delete(path);
  }

  const { statusFile, vocabulary } = openSprint({ projectRoot: worktree.homeRoot });
  const board = relativePosix(claim.checkout, statusFile);
  const [atFork, ours, theirs] = await Promise.all([fork, baseTip, tip].map((commit) => git.textAt(commit, board)));
  const was = atFork ?? readTextIfPresent(originalOf(worktree, board))?.text ?? "";
  const rows = ours && theirs ? mergeBoards(was, ours, theirs, vocabulary) : undefined;
  if (rows) {
    conflicted.delete(board);
    if (rows.conflicts.length) conflicted.add(`${board} (${rows.conflicts.join(", ")})`);
  }
  if (conflicted.size) {
    throw new ConflictError(
      `Cannot land ${claim.key}: it conflicts with ${claim.base} in ${firstFew([...conflicted])}`,
      {
        hint: `Run \`git merge ${claim.base}\` ${placeOf(claim.worktree)}, settle that, and land it again.`,
      },
    );
  }
  if (rows) {
    saveText(readText(join(claim.worktree, board)), rows.text);
    await git.run("add", "--update", "--", board);
  }
  await git.run("commit", "--quiet", "--message", message);
  return await git.run("rev-parse", "HEAD");
}

/** Whether a document was copied into the worktree, and the story's commit has it as it was then. */
async function isUnchangedCopy(worktree: StoryWorktree, tip: string, path: string): Promise<boolean> {
  const original = readTextIfPresent(originalOf(worktree, path));
  return original !== undefined && original.text === await worktree.git.textAt(tip, path);
}

/** Brings home the story's changes to documents that git ignores. A second time is harmless. */
export async function mergeIgnoredDocuments(worktree: StoryWorktree, { dryRun }: { dryRun: boolean }): Promise<void> {
  const { checkout, key, worktree: top } = worktree.claim;
  const documents = await ignoredDocuments(worktree);
  const changed = documents.filter((path) => !isSameFile(join(top, path), originalOf(worktree, path)));
  for (const path of changed) {
    const target = join(checkout, path);
    const bringHome = (): void => {
      const merged = mergeDocument(worktree, path);
      if (merged === undefined) {
        throw new TroupeError(`Cannot land ${key}: it conflicts with your own ${path}, which git does not track`, {
          hint: `Make the two copies the same, and land it again. The story's is in ${displayPath(top)}.`,
        });
      }
      if (dryRun) return;
      if (typeof merged === "string") saveText(readText(target), merged);
      else writeAtomic(target, merged);
    };
    if (dryRun) bringHome();
    else withFileLock(target, bringHome);
  }
}

/** What the file at home should hold, or `undefined` for a conflict. */
function mergeDocument(worktree: StoryWorktree, path: string): string | Uint8Array | undefined {
  const { claim } = worktree;
  const [original, ours, theirs] = [originalOf(worktree, path), join(claim.checkout, path), join(claim.worktree, path)];
  if (!isFile(ours) || isSameFile(ours, original) || isSameFile(ours, theirs)) return readBytes(theirs);
  if (EPIC_CONTEXT.test(path)) return readBytes(ours);

  const { statusFile, vocabulary } = openSprint({ projectRoot: worktree.homeRoot });
  if (ours === statusFile) {
    const [was, mine, other] = [original, ours, theirs].map((file) => readTextIfPresent(file)?.text ?? "");
    const rows = mergeBoards(was, mine, other, vocabulary);
    if (rows) return rows.conflicts.length ? undefined : rows.text;
  }
  const union = DEFERRED_WORK.test(path) ? ["--union"] : [];
  const files = [ours, isFile(original) ? original : "/dev/null", theirs];
  // This blocks the thread, since the file's lock is held meanwhile.
  const lines = tryGit(["merge-file", "--stdout", ...union, ...files], { cwd: claim.checkout });
  return lines.code === 0 ? lines.bytes : undefined;
}
