import { type Commit, Repository } from "../git/repository.ts";
import { type StoryEntry, type StoryIndex, type WorkFile, workFileOf } from "../sprint/mod.ts";
import { TroupeError } from "../system/errors.ts";
import { type Changeset, type ChangesetSource, type PathFilter, requireChangeset } from "./changeset.ts";
import { closingCommit } from "./work/records.ts";
import { type CommitRange, commitsOf, uncommittedRange, workFileRange } from "./commit_range.ts";
import { pairedFile, type Reviewed, reviewedState } from "./pairing.ts";
import { reviewOrderOf } from "./review_order.ts";

interface SubjectRequest extends PathFilter {
  /** Without one, the change is that of the spec or story, or else what is uncommitted. */
  source?: ChangesetSource;
  spec?: string;
  story?: string;
  /** Where to look for the repository. */
  folder: string;
}

/** A change to review, with what is known about it. */
export interface Subject {
  change: Changeset;
  range?: CommitRange;
  /** Those that the range covers, oldest first. */
  commits: Commit[];
  file?: WorkFile;
  /** Whether the file was found by its baseline, and not named. */
  paired: boolean;
  story?: StoryEntry;
  mode: "full-trail" | "spec-only" | "bare-commit";
  reviewed: Reviewed;
}

export function readSubject(index: StoryIndex | undefined, request: SubjectRequest): Subject {
  const project = index?.project;
  const story = request.story === undefined ? undefined : index?.require(request.story);
  const named = request.spec === undefined ? story && workFileOf(story) : index?.open(request.spec);
  if (story && !named && !request.source) {
    throw new TroupeError(`Cannot tell where the change of ${story.row.key} begins: it has no spec or story file`, {
      hint: "Add --uncommitted, --branch, --commit REF or --range A..B.",
    });
  }
  const source = request.source ?? {
    range: index && named ? rangeOf(index, named) : uncommittedRange(Repository.at(request.folder)),
  };
  const range = "range" in source ? source.range : undefined;
  const change = requireChangeset(project, source, request);
  const file = named ?? (range && index && !story ? pairedFile(range, change, index.workFiles()) : undefined);
  return {
    change,
    range,
    commits: range ? commitsOf(range) : [],
    file,
    paired: file !== named,
    story: story ?? (file && index?.storyOf(file)),
    mode: !file ? "bare-commit" : reviewOrderOf(file) ? "full-trail" : "spec-only",
    reviewed: reviewedState(file, change, file === named),
  };
}

function rangeOf(index: StoryIndex, file: WorkFile): CommitRange {
  const repository = Repository.at(index.project.root);
  const closedBy = closingCommit(index.project, workFileRange(repository, file), file);
  return workFileRange(repository, file, index.workFiles(), closedBy);
}
