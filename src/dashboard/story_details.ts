// All that the page shows of one story when its card is opened.

import { join } from "node:path";
import { type Project, requireProject } from "../config/project.ts";
import { splitLines } from "../formats/lines.ts";
import { allowProject } from "../fs/boundary/boundary.ts";
import { toPosix } from "../fs/paths.ts";
import { isFolder } from "../fs/stat.ts";
import { type Claim, readClaims } from "../git/claims.ts";
import { splitFrontMatter } from "../markdown/front_matter.ts";
import { type Block, readBlocks } from "../markdown/html/blocks.ts";
import {
  type Dependencies,
  isEpic,
  readDependencies,
  readinessOf,
  readWorkFile,
  type State,
  stateOf,
  type StoryEntry,
  StoryIndex,
  type Target,
  targetName,
  type WorkFile,
} from "../sprint/mod.ts";
import { plannedParts, plannedText, tasksOf } from "../stories/mod.ts";

/** A story or an epic at the other end of a dependency. */
export interface RelatedWork {
  /** Such as `1.2` or `epic 1`. */
  name: string;
  /** `null` for an epic. */
  key: string | null;
  title: string;
  state: State | null;
  /** False where one story only follows the other. */
  stated: boolean;
}

export interface WorkFileDetails {
  kind: WorkFile["kind"];
  path: string;
  status: string;
  tasks: { done: number; total: number };
  blocks: Block[];
}

export interface StoryDetails {
  key: string;
  number: string | null;
  title: string;
  status: string;
  state: State | null;
  /** Why it cannot start; empty if it can, or has started. */
  reason: string;
  /** The branch that has claimed it. Its work files are then those of that branch's worktree. */
  branch: string | null;
  depends_on: RelatedWork[];
  needed_by: RelatedWork[];
  touches: string[];
  /** Its opening words in the epics. */
  statement: Block[];
  /** From the epics, or else from a work file. */
  criteria: Block[];
  /** What reviews have left in its work files. */
  findings: { text: string; open: boolean }[];
  work_files: WorkFileDetails[];
}

/** The details of the story that a key or a number names. */
export function storyDetails(project: Project, name: string): StoryDetails {
  const index = StoryIndex.of(project);
  const story = index.require(name);
  const { key, status } = story.row;
  const dependencies = readDependencies(index);
  const readiness = readinessOf(dependencies).get(key);
  const claim = readClaims(project.root).get(key);
  const files = workFilesOf((claim && inWorktree(claim)) ?? story);
  const planned = plannedParts(plannedText(story.heading) ?? "");
  const criteria = planned.criteria || files.map(({ text }) => plannedParts(text).criteria).find(Boolean);
  const isHeldUp = readiness && ["by-hand", "waiting", "held"].includes(readiness.standing);
  return {
    key,
    number: story.number ?? null,
    title: story.title,
    status,
    state: stateOf(story) ?? null,
    reason: isHeldUp && !claim ? readiness.reason : "",
    branch: claim?.branch ?? null,
    ...relatedTo(story, dependencies),
    touches: readiness?.touches ?? [],
    statement: blocksOf(planned.statement),
    criteria: blocksOf(criteria ?? ""),
    findings: files.flatMap(tasksOf).filter(({ isFinding }) => isFinding)
      .map(({ text, done }) => ({ text, open: !done })),
    work_files: files.map(describeFile),
  };
}

/** The story as its own worktree has it, if that is still there. */
function inWorktree({ key, worktree, project, ready }: Claim): StoryEntry | undefined {
  const root = join(worktree, project);
  allowProject(root);
  if (!ready || !isFolder(root)) return undefined;
  return StoryIndex.of(requireProject(root)).stories.find(({ row }) => row.key === key);
}

function workFilesOf({ spec, storyPath }: StoryEntry): WorkFile[] {
  return [spec, storyPath ? readWorkFile(storyPath) : undefined].filter((file) => file !== undefined);
}

function describeFile(file: WorkFile): WorkFileDetails {
  const tasks = tasksOf(file).filter(({ isFinding }) => !isFinding);
  const body = splitLines(file.text).slice(splitFrontMatter(file.text).bodyLine - 1)
    .filter((line) => !/^<\/?frozen-after-approval\b[^<>]*>\s*$/.test(line));
  return {
    kind: file.kind,
    path: toPosix(file.path),
    status: file.status,
    tasks: { done: tasks.filter(({ done }) => done).length, total: tasks.length },
    blocks: readBlocks(body),
  };
}

function relatedTo(story: StoryEntry, { stories }: Dependencies): Pick<StoryDetails, "depends_on" | "needed_by"> {
  const [dependsOn, neededBy] = [new Map<Target, boolean>(), new Map<Target, boolean>()];
  const epic = stories.get(story.row.key)?.epic;
  for (const { story: other, stated, implied } of stories.values()) {
    if (other === story && implied) dependsOn.set(implied, false);
    if (implied === story) neededBy.set(other, false);
    for (const { target, of } of stated) {
      if (other === story) dependsOn.set(target, true);
      if (target === story || target === epic) neededBy.set(of, true);
    }
  }
  return { depends_on: [...dependsOn].map(describeRelated), needed_by: [...neededBy].map(describeRelated) };
}

function describeRelated([target, stated]: [Target, boolean]): RelatedWork {
  const [key, state] = isEpic(target) ? [null, target.state] : [target.row.key, stateOf(target)];
  return { name: targetName(target), key, title: target.title, state: state ?? null, stated };
}

function blocksOf(markdown: string): Block[] {
  return readBlocks(splitLines(markdown));
}
