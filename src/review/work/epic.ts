// An epic as a whole: its stories, from the board or from a spec folder, and the change that they add up to.

import { resolveDocumentPath } from "../../config/document_path.ts";
import { displayPath } from "../../fs/paths.ts";
import { isFolder } from "../../fs/stat.ts";
import { WORKING_TREE } from "../../git/diff.ts";
import { shortId } from "../../git/repository.ts";
import {
  epicId,
  isFinished,
  readSpecFolder,
  stateOf,
  STORY_LIST_FILE,
  type StoryEntry,
  type StoryIndex,
  type WorkFile,
  workFileOf,
} from "../../sprint/mod.ts";
import { TroupeError } from "../../system/errors.ts";
import { errorsAmong } from "../../system/finding.ts";
import type { CommitRange } from "../commit_range.ts";
import { commitsCompared, type Comparison, type Repositories } from "../comparison.ts";
import { guessedComparison } from "./guessed_range.ts";
import { closingCommit } from "./records.ts";
import { hasUsableBaseline, workComparison } from "./work_comparison.ts";

export interface WholeEpic {
  /** The epic's id, or the path of the spec folder. */
  id: string;
  isSpecFolder: boolean;
  /** Such as `epic 2`. */
  name: string;
  stories: EpicStory[];
}

interface EpicStory {
  name: string;
  status: string;
  /** Work is left in it. A story that the team has deferred or cancelled has none. */
  isOpen: boolean;
  file?: WorkFile;
  entry?: StoryEntry;
}

/** `given` is an epic's number, or a spec folder. */
export function readWholeEpic(index: StoryIndex, given: string): WholeEpic {
  const path = resolveDocumentPath(given, index.project);
  const folder = isFolder(path) ? readSpecFolder(path) : undefined;
  if (folder) {
    const [fault] = errorsAmong(folder.findings);
    if (fault) throw new TroupeError(`Cannot read the folder's stories: ${fault.message}`, fault);
    const stories = folder.stories.map(({ id, status, files }) => (
      { name: id, status, isOpen: status !== "done", file: files.at(0) }
    ));
    return { id: path, isSpecFolder: true, name: displayPath(path), stories };
  }
  if (/[\\/]/.test(given)) {
    throw new TroupeError(`Cannot read it as a spec folder: it has no ${STORY_LIST_FILE}`, {
      file: path,
      hint: "Give an epic's number, or the folder that holds SPEC.md and its stories.",
    });
  }
  const stories = index.storiesOfEpic(given).map((entry) => {
    const state = stateOf(entry);
    const isOpen = !isFinished(state) && state !== "deferred";
    return { name: entry.row.key, status: state ?? entry.row.status, isOpen, file: workFileOf(entry), entry };
  });
  return { id: epicId(given), isSpecFolder: false, name: `epic ${epicId(given)}`, stories };
}

/** From where the first of its stories began to where the last ended. */
export function epicComparison(index: StoryIndex, repositories: Repositories, epic: WholeEpic): Comparison {
  const files = [...index.workFiles(), ...epic.stories.flatMap(({ file }) => file ?? [])];
  const comparisonOf = ({ file, entry }: EpicStory): Comparison | undefined => {
    if (!file || !hasUsableBaseline(repositories, file)) return entry && guessedComparison(index, repositories, entry);
    return workComparison(index.project, repositories, file, files, closingCommit(index, repositories, file));
  };
  const found = epic.stories.map(comparisonOf);
  const parts = found.filter((part) => part !== undefined);
  if (!parts.length) {
    throw new TroupeError(`Cannot tell where the change of ${epic.name} begins: none of its stories has a baseline`, {
      hint: "Use --range A..B in place of --epic.",
    });
  }

  const range = span(parts.flatMap((part) => part.range ?? []));
  const byPath = Map.groupBy(parts.flatMap((part) => [...part.nested]), ([path]) => path);
  const nested = new Map<string, CommitRange>();
  for (const [path, entries] of byPath) {
    const whole = span(entries.map(([, range]) => range));
    if (whole) nested.set(path, whole);
  }
  const end = !range || range.tip === WORKING_TREE ? "the working tree" : shortId(range.tip);
  const description = `the work of ${epic.name}, from ${range ? shortId(range.base) : "its baselines"} up to ${end}`;
  const comparison = { top: repositories.top, description, range, nested, warnings: [...repositories.warnings] };

  const unplaced = epic.stories.filter(({ status }, at) => !found[at] && ["done", "review"].includes(status));
  if (unplaced.length) {
    const names = unplaced.map(({ name }) => name).join(", ");
    comparison.warnings.push(`The diff may lack the work of these stories, which have no baseline: ${names}`);
  }
  const own = new Set(parts.flatMap(commitsCompared).map(({ id }) => id));
  const others = commitsCompared(comparison).filter(({ id }) => !own.has(id)).map(({ id }) => shortId(id));
  if (others.length) {
    comparison.warnings.push(`These commits in it belong to none of its stories: ${others.join(", ")}`);
  }
  return comparison;
}

/** The range that covers all of these, which are in one repository. */
function span(ranges: readonly CommitRange[]): CommitRange | undefined {
  if (!ranges.length) return undefined;
  const { repository } = ranges[0];
  const bases = ranges.map(({ base }) => base);
  // Git finds no common ancestor where one of them is the empty tree.
  const base = repository.ask("merge-base", "--octopus", ...bases) ?? repository.emptyTree();
  const tips = ranges.map(({ tip }) => tip);
  if (tips.includes(WORKING_TREE)) return { ...ranges[0], base, tip: WORKING_TREE };
  // Stories that were built side by side end on different branches, which only HEAD is known to have merged.
  const last = tips.find((tip) => tips.every((other) => repository.isAncestor(other, tip)));
  return { ...ranges[0], base, tip: last ?? repository.head() };
}
