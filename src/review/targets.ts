import { plural } from "../formats/words.ts";
import { displayPath, toPosix } from "../fs/paths.ts";
import type { Repository } from "../git/repository.ts";
import { isAccepted, stateOf, type StoryIndex, type WorkFile, workFileOf } from "../sprint/mod.ts";
import { readChangeset } from "./changeset.ts";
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
export interface Target {
  kind: "story" | "spec" | "branch" | "uncommitted" | "staged" | "commit";
  description: string;
  /** What selects it in `review diff` and `review stats`. */
  flags: string[];
  story: string | null;
  spec: string | null;
}

/** The candidates, likeliest first: what waits for review, the branch, what is not committed, the last commit. */
export function findTargets(catalog: StoryIndex | undefined, repository: Repository | undefined): Target[] {
  const changes = repository ? changesIn(catalog, repository) : [];
  if (!catalog) return changes;

  const target = (kind: Target["kind"], name: string, flags: string[], file?: WorkFile, story?: string): Target => {
    const bounded = file && repository && tryRange(() => workFileRange(repository, file));
    const guess = bounded ? undefined : changes[0];
    const caveat = bounded ? "" : `; it has no usable baseline${guess ? `, so this takes ${guess.description}` : ""}`;
    const state = kind === "spec" && file?.status === "done" ? "finished without a full review" : "in review";
    return {
      kind,
      description: `${name}, ${state}${caveat}`,
      flags: [...flags, ...guess?.flags ?? []],
      story: story ?? null,
      spec: file ? toPosix(file.path) : null,
    };
  };
  const stories = catalog.stories.filter((story) => stateOf(story) === "review")
    .map((story) => target("story", story.title, ["--story", story.row.key], workFileOf(story), story.row.key));
  const inReview = catalog.specs
    .filter(({ status, path }) => status === "in-review" && !stories.some(({ spec }) => spec === toPosix(path)));
  const unreviewed = catalog.specs.filter((spec) =>
    spec.status === "done" && spec.fields.get("reviewed_diff") === UNREVIEWED && !isAccepted(spec) &&
    !catalog.storyOf(spec)
  );
  const specs = [...inReview, ...unreviewed]
    .map((spec) =>
      target("spec", spec.title, ["--spec", displayPath(spec.path)], spec, catalog.storyOf(spec)?.row.key)
    );
  return [...stories, ...specs, ...changes];
}

function changesIn(catalog: StoryIndex | undefined, repository: Repository): Target[] {
  const branch = tryRange(() => branchRange(repository));
  const candidates: [Target["kind"], string[], CommitRange | undefined][] = [
    ["branch", ["--branch"], branch && commitsOf(branch).length ? branch : undefined],
    ["uncommitted", ["--uncommitted"], uncommittedRange(repository)],
    ["staged", ["--staged"], stagedRange(repository)],
    ["commit", ["--commit", "HEAD"], tryRange(() => singleCommitRange(repository, "HEAD"))],
  ];
  return candidates.flatMap(([kind, flags, span]) => {
    const count = span && readChangeset(catalog?.project, { span }, { paths: [], artifacts: false }).files.length;
    if (!count) return [];
    return { kind, description: `${span.description} (${plural(count, "file")})`, flags, story: null, spec: null };
  });
}
