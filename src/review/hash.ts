// The hashes that a work file keeps of the code that was reviewed.

import type { Project } from "../config/project.ts";
import { gitDiff, NO_USER_ATTRIBUTES } from "../git/diff.ts";
import { blobId, type FileDiff } from "../git/patch.ts";
import { sha256 } from "../system/hash.ts";
import { type Changeset, namesOf } from "./changeset.ts";
import type { CommitRange } from "./commit_range.ts";
import { artifactTest } from "./workflow_files.ts";

const HASH_LENGTH = 20;
/** The first release hashed the outer repository's plain diff. Its hashes are known by their length. */
const FIRST_RELEASE_LENGTH = 16;
const FIRST_RELEASE_SETTINGS = [NO_USER_ATTRIBUTES, "core.bigFileThreshold=512m"];

/** A hash of a changeset that is the same for any line ends, and before and after a commit. */
export function changesetHash({ files }: Changeset): string {
  return hashOf(files).slice(0, HASH_LENGTH);
}

/** Whether a recorded hash is that of this code. `fromBaseline` is the range from the work file's own baseline. */
export function matchesHash(
  recorded: string,
  change: Changeset,
  project: Project,
  fromBaseline?: CommitRange,
): boolean {
  if (recorded.length !== FIRST_RELEASE_LENGTH) return recorded === changesetHash(change);
  if (hashOf(change.files).startsWith(recorded)) return true;
  if (!fromBaseline) return false;
  const { repository, base, tip } = fromBaseline;
  const isArtifact = artifactTest(project, repository.top);
  const files = gitDiff(repository, base, tip, { settings: FIRST_RELEASE_SETTINGS });
  return hashOf(files.filter((file) => !namesOf(file).every(isArtifact))).startsWith(recorded);
}

/** Whether a hash is of the kind that covers no code in submodules and nested repositories. */
export function isOuterOnlyHash(recorded: string): boolean {
  return recorded.length === FIRST_RELEASE_LENGTH;
}

function hashOf(files: readonly FileDiff[]): string {
  const content = files.map((file) => [
    file.path,
    file.from,
    file.binary ? blobId(file)?.slice(0, 7) : [file.added, file.removed],
  ]);
  return sha256(JSON.stringify(content));
}
