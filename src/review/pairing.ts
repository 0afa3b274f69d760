// What ties a change to the document that describes it.

import { basename } from "node:path";
import { baselineOf, isAccepted, isHandedOver, type WorkFile } from "../sprint/mod.ts";
import type { Changeset } from "./changeset.ts";
import { type CommitRange, lastCommit } from "./commit_range.ts";

/** Whether exactly this code has been reviewed: `yes` by the build, `closed` by the code review that ended the work. */
export type Reviewed = "yes" | "closed" | "changed-since" | "no";

/** The `reviewed_diff` of a spec that was finished without a full review. */
export const UNREVIEWED = "none";

/** The work file with the latest baseline before the change, unless its work was over before the change began. */
export function pairedFile(range: CommitRange, change: Changeset, files: readonly WorkFile[]): WorkFile | undefined {
  const last = lastCommit(range);
  const history = [...last ? range.repository.history(last) : [], range.repository.emptyTree()];
  const depth = (id = ""): number => id.length < 7 ? -1 : history.findIndex((commit) => commit.startsWith(id));
  const first = range.tip === last ? 1 : 0;
  const below = files.map((file) => ({ file, at: depth(baselineOf(file)) })).filter(({ at }) => at >= first);
  const nearest = Math.min(...below.map(({ at }) => at));
  const base = depth(range.base);

  const changedWithIt = ({ path }: WorkFile): boolean =>
    change.leftOut.some((name) => basename(name) === basename(path));
  const overlaps = (file: WorkFile): boolean => {
    const finished = file.fields.get("head_at_handover");
    return nearest <= base || !isHandedOver(file) || (finished ? depth(finished) <= base : changedWithIt(file));
  };
  const candidates = below.filter(({ at }) => at === nearest).map(({ file }) => file).filter(overlaps);
  return candidates.find(changedWithIt) ?? candidates.at(-1);
}

/** The hash of the code that was closed, or else of the code that the build reviewed. */
export function recordedHash(file: WorkFile): string | undefined {
  const hash = file.fields.get(isAccepted(file) ? "closed_diff" : "reviewed_diff");
  return hash && hash !== UNREVIEWED ? hash : undefined;
}

/** A finished spec with no hash is from another tool or from outside git. It is believed if the user named it. */
export function reviewedState(file: WorkFile, isSameCode: boolean, named: boolean): Reviewed {
  if (isAccepted(file)) return isSameCode || !recordedHash(file) ? "closed" : "changed-since";
  if (file.kind !== "spec" || file.status !== "done" || file.fields.get("reviewed_diff") === UNREVIEWED) return "no";
  if (!recordedHash(file)) return named ? "yes" : "no";
  return isSameCode ? "yes" : "changed-since";
}
