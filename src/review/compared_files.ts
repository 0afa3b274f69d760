// Reads a comparison's file diffs. A submodule's pointer line is replaced by the diff of its code.

import { join } from "node:path";
import { compareText } from "../formats/words.ts";
import { type DiffOptions, GIT_INDEX, gitDiff, WORKING_TREE } from "../git/diff.ts";
import { findNested, openNested } from "../git/nested.ts";
import { blobId, type FileDiff } from "../git/patch.ts";
import { type Repository, shortId } from "../git/repository.ts";
import { type CommitRange, uncommittedRange } from "./commit_range.ts";
import type { Comparison } from "./comparison.ts";

export interface ComparedFiles {
  files: FileDiff[];
  /** Each repository that was read, by its folder with a final slash. The outer one has "". */
  repositories: Map<string, Repository>;
  warnings: string[];
}

const SUBMODULE_HEADER = /^(?:index \S+|(?:new|deleted) file mode) 160000$/m;

export function readComparedFiles(comparison: Comparison, { paths = [], namesOnly }: DiffOptions): ComparedFiles {
  const { top, range, nested, baselines } = comparison;
  const result: ComparedFiles = { files: [], repositories: new Map(), warnings: [...comparison.warnings] };

  const read = ({ repository, base, tip }: CommitRange, prefix: string): void => {
    result.repositories.set(prefix, repository);
    // Git matches no path inside a submodule, so it is given only the first folder of each.
    const narrowed = prefix ? [] : paths.map((path) => path.split("/")[0]);
    for (const file of gitDiff(repository, base, tip, { paths: narrowed, prefix, namesOnly })) {
      if (isPointer(file)) readSubmodule(file, tip);
      else result.files.push(file);
    }
  };

  const readSubmodule = (pointer: FileDiff, outerTip: string): void => {
    const { path } = pointer;
    const inner = submoduleRange(join(top, path), pointer, outerTip, baselines?.get(path));
    if (typeof inner === "string") {
      result.files.push(pointer);
      result.warnings.push(`The code of the submodule ${path} is left out: ${inner}`);
      return;
    }
    if (pointer.status === "added" && inner.base !== inner.repository.emptyTree()) {
      result.warnings.push(`The submodule ${path} is new; its code up to ${shortId(inner.base)} is left out`);
    }
    read(inner, `${path}/`);
    if (inner.tip !== WORKING_TREE) return;
    const { found, skipped } = findNested(inner.repository.top, inner.repository);
    result.warnings.push(...skipped.map((sentence) => `${path}/${sentence}`));
    for (const below of found) read(uncommittedRange(below.repository), `${path}/${below.path}/`);
  };

  if (range) read(range, "");
  for (const [path, own] of nested) {
    if (!result.repositories.has(`${path}/`)) read(own, `${path}/`);
  }
  // A hash of the files depends on their order, which a commit must not change.
  result.files.sort((a, b) => compareText(a.path, b.path));
  return result;
}

/** A submodule that has only uncommitted edits gets no header with its mode, nor any `index` line. */
function isPointer(file: FileDiff): boolean {
  return SUBMODULE_HEADER.test(file.text) || (!blobId(file) && /^Subproject commit /.test(file.added[0]?.text));
}

/** The range in a submodule that its pointer line stands for, or the reason why there is none. */
function submoduleRange(folder: string, pointer: FileDiff, outerTip: string, baseline?: string): CommitRange | string {
  if (pointer.status === "deleted") return "it was removed";
  const repository = openNested(folder);
  if (typeof repository === "string") return repository;
  const [before, after] = [pointer.removed, pointer.added].map((lines) => /commit (\w+)/.exec(lines[0]?.text)?.[1]);
  if (!after) return "it was only moved";
  const missing = [before, after].find((id) => id && !repository.find(id));
  if (missing) return `it lacks the commit ${shortId(missing)}, which \`git submodule update\` fetches`;
  const base = before ?? baseline ?? repository.lastPublished(after) ?? repository.emptyTree();
  const isCheckedOut = outerTip === GIT_INDEX && after === repository.head();
  const tip = outerTip === WORKING_TREE || isCheckedOut ? outerTip : after;
  return { repository, base, tip, description: `the submodule ${pointer.path}` };
}
