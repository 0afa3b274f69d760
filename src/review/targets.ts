import { plural } from "../formats/words.ts";
import { displayPath, toPosix } from "../fs/paths.ts";
import { isAccepted, stateOf, type StoryEntry, type StoryIndex, type WorkFile, workFileOf } from "../sprint/mod.ts";
import { changedPaths } from "./changeset.ts";
import { branchRange, singleCommitRange, stagedRange, tryRange, uncommittedRange } from "./commit_range.ts";
import { commitsCompared, compareCommits, compareEach, type Comparison, type Repositories } from "./comparison.ts";
import { UNREVIEWED } from "./pairing.ts";
import { guessedComparison } from "./work/guessed_range.ts";
import { hasUsableBaseline } from "./work/work_comparison.ts";

/** Something that the user may want reviewed. */
interface Target {
  kind: "story" | "spec" | "branch" | "uncommitted" | "staged" | "commit";
  description: string;
  /** What selects it in `review diff` and `review stats`. */
  flags: string[];
  story: string | null;
  spec: string | null;
}

/** The candidates, likeliest first: what waits for review, the branch, what is not committed, the last commit. */
export function findTargets(index: StoryIndex | undefined, repositories: Repositories | undefined): Target[] {
  const changes = repositories ? changesIn(index, repositories) : [];
  if (!index) return changes;

  const target = (kind: Target["kind"], name: string, flags: string[], file?: WorkFile, story?: StoryEntry): Target => {
    const bounded = file && repositories && hasUsableBaseline(repositories, file);
    const found = !file && story && repositories ? guessedComparison(index, repositories, story) : undefined;
    const fallback = bounded || found ? undefined : changes[0];
    const taken = found?.description ?? fallback?.description;
    const caveat = bounded ? "" : `; it has no usable baseline${taken ? `, so this takes ${taken}` : ""}`;
    const state = kind === "spec" && file?.status === "done" ? "finished without a full review" : "in review";
    const description = `${name}, ${state}${caveat}`;
    const spec = file ? toPosix(file.path) : null;
    return { kind, description, flags: [...flags, ...fallback?.flags ?? []], story: story?.row.key ?? null, spec };
  };
  const stories = index.stories.filter((story) => stateOf(story) === "review")
    .map((story) => target("story", story.title, ["--story", story.row.key], workFileOf(story), story));
  const inReview = index.specs
    .filter(({ status, path }) => status === "in-review" && !stories.some(({ spec }) => spec === toPosix(path)));
  const unreviewed = index.specs.filter((spec) =>
    spec.status === "done" && spec.fields.get("reviewed_diff") === UNREVIEWED && !isAccepted(spec) &&
    !index.storyOf(spec)
  );
  const specs = [...inReview, ...unreviewed].map((spec) =>
    target("spec", spec.title, ["--spec", displayPath(spec.path)], spec, index.storyOf(spec))
  );
  return [...stories, ...specs, ...changes];
}

function changesIn(index: StoryIndex | undefined, repositories: Repositories): Target[] {
  const branch = tryRange(() => compareEach(repositories, branchRange, uncommittedRange));
  const lastCommit = tryRange(() =>
    compareCommits(repositories, (repository) => singleCommitRange(repository, "HEAD"))
  );
  const candidates: [Target["kind"], string[], Comparison | undefined][] = [
    ["branch", ["--branch"], branch && commitsCompared(branch).length ? branch : undefined],
    ["uncommitted", ["--uncommitted"], compareEach(repositories, uncommittedRange)],
    ["staged", ["--staged"], compareEach(repositories, stagedRange)],
    ["commit", ["--commit", "HEAD"], lastCommit],
  ];
  return candidates.flatMap(([kind, flags, comparison]) => {
    const count = comparison && changedPaths(index?.project, comparison).length;
    if (!count) return [];
    return {
      kind,
      description: `${comparison.description} (${plural(count, "file")})`,
      flags,
      story: null,
      spec: null,
    };
  });
}
