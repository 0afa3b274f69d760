// The comment at the top of the context block, which says when it was last verified and against which commit.

import { shortId } from "../../git/repository.ts";

export interface Stamp {
  /** As written, which may take several lines. */
  comment: string;
  date: string;
  /** `undefined` when there was no commit to name. */
  commit?: string;
}

/** A date and, a word or two later, a commit. The words between are not matched, since models translate them. */
const DATE_AND_COMMIT = /^<!--\D{0,40}(\d{4}-\d\d-\d\d)(?:.{1,40}?\b([\da-f]{7,64})\b)?/su;

/** The stamp with which the inside of a block starts. */
export function readStamp(inside: string): Stamp | undefined {
  const text = inside.trimStart();
  const close = text.indexOf("-->");
  if (close < 0) return undefined;
  const comment = text.slice(0, close + "-->".length);
  const [, date, commit] = DATE_AND_COMMIT.exec(comment) ?? [];
  return date ? { comment, date, commit } : undefined;
}

export function newStamp(date: string, commitId?: string): Stamp {
  const commit = commitId && shortId(commitId);
  const advice = "bmad-project-context rewrites this block: put your own notes outside it.";
  return { comment: `<!-- Verified ${date} against ${commit ?? "NO_VCS"}. ${advice} -->`, date, commit };
}
