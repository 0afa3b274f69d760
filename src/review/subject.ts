import type { Project } from "../config/project.ts";
import type { Commit } from "../git/repository.ts";
import { type StoryEntry, type StoryIndex, type WorkFile, workFileOf } from "../sprint/mod.ts";
import { TroupeError } from "../system/errors.ts";
import { type Changeset, type ChangesetSource, type PathFilter, requireChangeset } from "./changeset.ts";
import { type CommitRange, uncommittedRange } from "./commit_range.ts";
import { commitsCompared, compareEach, type Comparison, findRepositories, requireRepositories } from "./comparison.ts";
import { isOuterOnlyHash, matchesHash } from "./hash.ts";
import { pairedFile, recordedHash, type Reviewed, reviewedState } from "./pairing.ts";
import { type ShownFiles, withoutUnreadable } from "./reading/omitted.ts";
import { missingContext, type PlannedStory, plannedStory, undocumentedWork } from "./requirements.ts";
import { reviewOrderOf } from "./review_order.ts";
import { guessedComparison } from "./work/guessed_range.ts";
import { closingCommit } from "./work/records.ts";
import { fromBaseline, workComparison } from "./work/work_comparison.ts";

interface SubjectRequest extends PathFilter {
  /** Without one, the change is that of the spec or story, or else what is uncommitted. */
  source?: ChangesetSource;
  spec?: string;
  story?: string;
  /** False for a change that no one work file describes, such as an epic's. */
  pairs?: boolean;
  /** Where to look for the repository. */
  folder: string;
}

/** A change to review, with what is known about it. */
export interface Subject {
  change: Changeset;
  shown: ShownFiles;
  /** In the outer repository. */
  range?: CommitRange;
  /** Those that the change covers, each repository's oldest first. */
  commits: Commit[];
  file?: WorkFile;
  /** Whether the file was found by its baseline, and not named. */
  paired: boolean;
  story?: StoryEntry;
  /** Only for a story with no work file. */
  planned?: PlannedStory;
  mode: "full-trail" | "spec-only" | "bare-commit";
  reviewed: Reviewed;
  warnings: string[];
}

export function readSubject(index: StoryIndex | undefined, request: SubjectRequest): Subject {
  const project = index?.project;
  const namedStory = request.story === undefined ? undefined : index?.require(request.story);
  const named = request.spec === undefined ? namedStory && workFileOf(namedStory) : index?.open(request.spec);
  const source = request.source ?? { comparison: defaultComparison(index, named, namedStory, request.folder) };
  const comparison = "comparison" in source ? source.comparison : undefined;
  const range = comparison?.range;
  const change = requireChangeset(project, source, request);
  const mayPair = range && index && !namedStory && request.pairs !== false;
  const file = named ?? (mayPair ? pairedFile(range, change, index.workFiles()) : undefined);
  const story = namedStory ?? (file && index?.storyOf(file));

  const subject: Subject = {
    change,
    shown: withoutUnreadable(change),
    range,
    commits: comparison ? commitsCompared(comparison) : [],
    file,
    paired: file !== named,
    story,
    planned: project && story && !file ? plannedStory(project, story) : undefined,
    mode: !file ? "bare-commit" : reviewOrderOf(file) ? "full-trail" : "spec-only",
    reviewed: "no",
    warnings: [...change.warnings],
  };
  if (index && comparison && (named || namedStory)) subject.warnings.push(...undocumentedWork(index, story, file));
  return project && file ? withWorkFile(subject, project, file) : subject;
}

function defaultComparison(
  index: StoryIndex | undefined,
  file: WorkFile | undefined,
  story: StoryEntry | undefined,
  folder: string,
): Comparison {
  if (index && file) {
    const repositories = requireRepositories(index.project.root);
    return workComparison(
      index.project,
      repositories,
      file,
      index.workFiles(),
      closingCommit(index, repositories, file),
    );
  }
  if (!index || !story) return compareEach(requireRepositories(folder, index?.project.root), uncommittedRange);
  const repositories = findRepositories(index.project.root);
  const guess = repositories && guessedComparison(index, repositories, story);
  if (guess) return guess;
  throw new TroupeError(`Cannot tell where the change of ${story.row.key} begins: it has no spec or story file`, {
    hint: repositories
      ? "No commit or branch names it either. Add --uncommitted, --branch, --commit REF or --range A..B."
      : "There is no git repository either. Name its files with --whole.",
  });
}

/** Adds what the work file says: whether this code was reviewed, and which of its documents are missing. */
function withWorkFile(subject: Subject, project: Project, file: WorkFile): Subject {
  const { change, range, paired } = subject;
  const hash = recordedHash(file);
  const isSameCode = hash !== undefined && matchesHash(hash, change, project, fromBaseline(range, file));
  const warnings = [...subject.warnings, ...missingContext(project, file)];
  const hasNestedCode = change.files.some(({ path }) =>
    change.repositories.keys().some((prefix) => prefix && path.startsWith(prefix))
  );
  if (isSameCode && isOuterOnlyHash(hash) && hasNestedCode) {
    warnings.push("The review on record saw no code in submodules or nested repositories: review that code now");
  }
  return { ...subject, reviewed: reviewedState(file, isSameCode, !paired), warnings };
}
