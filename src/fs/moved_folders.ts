// A command works out its paths before it takes a lock, and an update may move the documents in between. So each move
// adds a line to a log, and a command may not write in a folder that the log has gained since the command began.

import { join } from "node:path";
import { TroupeError } from "../system/errors.ts";
import { ancestors, isInside, relativePosix } from "./paths.ts";
import { readBytes } from "./read.ts";
import { isFile, stat } from "./stat.ts";

/** What only this machine knows: the journal, the last change and the backups. Git ignores it. */
export const STATE_FOLDER = "_bmad/_config/troupe-state";
export const JOURNAL_FILE = `${STATE_FOLDER}/journal.json`;
export const MOVE_LOG = `${STATE_FOLDER}/moved-folders.log`;

/** How far a project's changes had come at some moment. */
export interface Checkpoint {
  logBytes: number;
  hasJournal: boolean;
}

export function takeCheckpoint(root: string): Checkpoint {
  return { logBytes: stat(join(root, MOVE_LOG))?.size ?? 0, hasJournal: isFile(join(root, JOURNAL_FILE)) };
}

/** The log's line for a folder, given by its path from the root. */
export function moveLogLine(folder: string): string {
  return `${JSON.stringify(folder)}\n`;
}

/** Throws if the documents have left `folder` since the checkpoint, or may have. Hold the project's lock. */
export function requireNotMoved(root: string, folder: string, since: Checkpoint): void {
  const now = takeCheckpoint(root);
  const refuse = (state: string): TroupeError =>
    new TroupeError(`Cannot write in it: ${state}`, { file: folder, hint: "Run the command again." });
  if (now.hasJournal && !since.hasJournal) throw refuse("a change to the install was cut short just now");
  if (now.logBytes <= since.logBytes) return;
  const added = new TextDecoder().decode(readBytes(join(root, MOVE_LOG)).subarray(since.logBytes));
  const hasMoved = (path: string): boolean =>
    isInside(root, path) && added.includes(moveLogLine(relativePosix(root, path)));
  if (ancestors(folder).some(hasMoved)) throw refuse("its documents were moved to another folder just now");
}
