import { plural } from "../formats/words.ts";
import { displayPath, toPosix } from "../fs/paths.ts";
import type { Repository } from "../git/repository.ts";
import { isAccepted, stateOf, type StoryIndex, type WorkFile, workFileOf } from "../sprint/mod.ts";
import { productChange } from "./changeset.ts";
import {
  branchRange,
  type CommitRange,
  commitsOf,
  singleCommitRange,
  stagedRange,
  tryRange,
  uncommittedRange,
  workFileRange,
} from "./commit_range.ts";
import { UNREVIEWED } from "./pairing.ts";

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
export function findTargets(index: StoryIndex | undefined, repository: Repository | undefined): Target[] {
  const changes = repository ? changesIn(index, repository) : [];
  if (!index) return changes;

  const target = (kind: Target["kind"], name: string, flags: string[], file?: WorkFile, story?: string): Target => {
    const bounded = file && repository && tryRange(() => workFileRange(repository, file));
    const guess = bounded ? undefined : changes[0];
    const caveat = bounded ? "" : `; it has no usable baseline${guess ? `, so this takes ${guess.description}` : ""}`;
    const state = kind === "spec" && file?.status === "done" ? "finished without a full review" : "in review";
    const description = `${name}, ${state}${caveat}`;
    const spec = file ? toPosix(file.path) : null;
    return { kind, description, flags: [...flags, ...guess?.flags ?? []], story: story ?? null, spec };
  };
  const stories = index.stories.filter((story) => stateOf(story) === "review")
    .map((story) => target("story", story.title, ["--story", story.row.key], workFileOf(story), story.row.key));
  const inReview = index.specs
    .filter(({ status, path }) => status === "in-review" && !stories.some(({ spec }) => spec === toPosix(path)));
  const unreviewed = index.specs.filter((spec) =>
    spec.status === "done" && spec.fields.get("reviewed_diff") === UNREVIEWED && !isAccepted(spec) &&
    !index.storyOf(spec)
  );
  const specs = [...inReview, ...unreviewed].map((spec) =>
    target("spec", spec.title, ["--spec", displayPath(spec.path)], spec, index.storyOf(spec)?.row.key)
  );
  return [...stories, ...specs, ...changes];
}

function changesIn(index: StoryIndex | undefined, repository: Repository): Target[] {
  const branch = tryRange(() => branchRange(repository));
  const candidates: [Target["kind"], string[], CommitRange | undefined][] = [
    ["branch", ["--branch"], branch && commitsOf(branch).length ? branch : undefined],
    ["uncommitted", ["--uncommitted"], uncommittedRange(repository)],
    ["staged", ["--staged"], stagedRange(repository)],
    ["commit", ["--commit", "HEAD"], tryRange(() => singleCommitRange(repository, "HEAD"))],
  ];
  return candidates.flatMap(([kind, flags, range]) => {
    const count = range && productChange(index?.project, range).files.length;
    if (!count) return [];
    return { kind, description: `${range.description} (${plural(count, "file")})`, flags, story: null, spec: null };
  });
}
