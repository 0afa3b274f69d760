// Finds the change of a story that has no work file, and so no baseline.

import { isFile, realPath } from "../../fs/stat.ts";
import { WORKING_TREE } from "../../git/diff.ts";
import { type Commit, type Repository, shortId } from "../../git/repository.ts";
import { stateOf, type StoryEntry, type StoryIndex } from "../../sprint/mod.ts";
import { changedPaths } from "../changeset.ts";
import { branchRange, type CommitRange, singleCommitRange, tryRange, uncommittedRange } from "../commit_range.ts";
import { commitsCompared, compareCommits, compareEach, type Comparison, type Repositories } from "../comparison.ts";

/** How many of the newest commits are searched for a story's name. */
const SEARCHED_COMMITS = 500;
const PLAIN_LOG = ["--no-color", "--no-ext-diff", "--no-textconv", "--no-show-signature", `-${SEARCHED_COMMITS}`];

/** The first guess that holds a change to the product. Its warnings say what it rests on. */
export function guessedComparison(
  index: StoryIndex,
  repositories: Repositories,
  story: StoryEntry,
): Comparison | undefined {
  const isOpen = isUnderWay(story);
  const isOnlyOpen = isOpen && index.stories.filter(isUnderWay).length === 1;
  const branch = repositories.outer?.branch() ?? "";

  const guesses: [reason: string, find: () => Comparison | undefined][] = [];
  if (isOpen && namesStory(branch.replace(/^.*\//, ""), story)) {
    guesses.push(["the branch is named for it", () => currentWork(repositories)]);
  }
  guesses.push(
    ["commit messages name it", () => namingCommits(index, repositories, story, isOnlyOpen)],
    ["its row moved in those commits", () => rowCommits(index, repositories, story, isOnlyOpen)],
  );
  if (isOnlyOpen) guesses.push(["no other story is under way", () => currentWork(repositories)]);

  for (const [reason, find] of guesses) {
    const comparison = tryRange(find);
    if (!comparison || !changedPaths(index.project, comparison).length) continue;
    const guess = `The story ${story.row.key} has no baseline, so this takes ${comparison.description}: ${reason}`;
    return { ...comparison, warnings: [guess, ...comparison.warnings] };
  }
  return undefined;
}

function isUnderWay(story: StoryEntry): boolean {
  return stateOf(story) === "review" || stateOf(story) === "in-progress";
}

/** The branch, if it has commits of its own, or else what is uncommitted. */
function currentWork(repositories: Repositories): Comparison {
  const branch = tryRange(() => compareEach(repositories, branchRange, uncommittedRange));
  return branch && commitsCompared(branch).length ? branch : compareEach(repositories, uncommittedRange);
}

/** From the first commit that names the story to the last. Uncommitted work counts if no other story can own it. */
function namingCommits(
  { project }: StoryIndex,
  repositories: Repositories,
  story: StoryEntry,
  isOnlyOpen: boolean,
): Comparison | undefined {
  const { outer } = repositories;
  if (!outer?.find("HEAD")) return undefined;
  const compare = (range: CommitRange): Comparison => compareCommits(repositories, () => range);
  // A commit that only plans the story, or only moves its row, is not where its code begins or ends.
  const own = recentCommits(outer)
    .filter(({ message }) => namesStory(message.split("\n")[0], story) || namesKey(message, story))
    .filter(({ id }) => changedPaths(project, compare(singleCommitRange(outer, id))).length);
  const last = own.at(-1)?.id;
  if (!last) return undefined;

  const comparison = compare(rangeFrom(outer, own[0].id, isOnlyOpen && last === outer.head() ? WORKING_TREE : last));
  const others = commitsCompared(comparison).filter(({ id }) => !own.some((commit) => commit.id === id));
  if (others.length) {
    comparison.warnings.push(
      `These commits in it may be other work: ${others.map(({ id }) => shortId(id)).join(", ")}`,
    );
  }
  return comparison;
}

/** From the commit that started the story on the board to the one that sent it to review. */
function rowCommits(
  { board }: StoryIndex,
  repositories: Repositories,
  { row }: StoryEntry,
  isOnlyOpen: boolean,
): Comparison | undefined {
  const { outer } = repositories;
  if (!outer || !board.file || !isFile(board.file)) return undefined;
  const path = `:(literal)${realPath(board.file)}`;
  // Only commits that modify the board count: the one that added it may hold the whole project.
  const log = outer.ask("log", "--reverse", "--format=%x01%H", "--diff-filter=M", "-U0", ...PLAIN_LOG, "--", path) ??
    "";
  const movesTo = (states: string): string[] => {
    const added = new RegExp(`^\\+\\s*${RegExp.escape(row.key)}:\\s*["']?(?:${states})`, "m");
    return log.split("\x01").filter((patch) => added.test(patch)).map((patch) => patch.slice(0, patch.indexOf("\n")));
  };
  const [first] = movesTo("in-progress|review");
  const handover = row.state === "in-progress" ? undefined : movesTo("review").at(-1);
  const tip = handover ?? (isOnlyOpen ? WORKING_TREE : undefined);
  return first && tip ? compareCommits(repositories, () => rangeFrom(outer, first, tip)) : undefined;
}

/** The range that starts with the commit `first`. */
function rangeFrom(repository: Repository, first: string, tip: string): CommitRange {
  const { base } = singleCommitRange(repository, first);
  const end = tip === WORKING_TREE ? "the working tree" : shortId(tip);
  return { repository, base, tip, description: `the work from ${shortId(base)} up to ${end}` };
}

function recentCommits(repository: Repository): Commit[] {
  return repository.commits(repository.find(`HEAD~${SEARCHED_COMMITS}`) ?? repository.emptyTree(), repository.head());
}

function namesKey(text: string, { row }: StoryEntry): boolean {
  return row.slug !== "" && new RegExp(`(?<!\\w)${RegExp.escape(row.key)}(?![\\w-])`, "i").test(text);
}

/** By its key, or by its number where that cannot be a version: first, in brackets, or after the word "story". */
function namesStory(text: string, story: StoryEntry): boolean {
  if (namesKey(text, story)) return true;
  if (!story.number) return false;
  const number = story.number.split(".").map(RegExp.escape).join("[.-]");
  return new RegExp(`(?:^(?:\\w+: )?|[(\\[]|\\bstory[ #_-]*)${number}(?![.-]?\\d|[a-z])`, "i").test(text);
}
