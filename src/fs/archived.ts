// The one rule for what does not count among a project's current documents.

import type { FolderEntry } from "./walk.ts";

const OLD_COPY = /(?:^|[-_. ])(?:archive[ds]?|backups?|bak|old|deprecated|obsolete)(?:\.md)?$/i;
const NO_DOCUMENTS = /^(?:node_modules$|_bmad$|_?archive)/i;
/** `1-2-restore-backup.md` is a story about backups, not an old copy. */
const NUMBERED_TITLE = /\d[-_.][a-z]/i;
/** A date or a version, which is no story's number. */
const DATE_OR_VERSION = /[-_. ](?:\d{4}(?:[-_.]?\d\d){1,2}|v\d+(?:\.\d+)*)(?=[-_. ]|$)/gi;

/** Whether an entry is hidden, or is a folder of packages or of old copies, such as `archive/`. */
export function isHiddenOrArchive({ name, isDirectory }: FolderEntry): boolean {
  return name.startsWith(".") || (isDirectory && (NO_DOCUMENTS.test(name) || OLD_COPY.test(name)));
}

/**
 * Whether a file is named as an old copy, such as `epics-old.md`. Use it to choose among documents, and not within
 * one: a shard may well be called `backup.md`.
 */
export function isOldCopy(name: string): boolean {
  const undated = name.replace(DATE_OR_VERSION, "");
  return OLD_COPY.test(undated) && !NUMBERED_TITLE.test(undated);
}
