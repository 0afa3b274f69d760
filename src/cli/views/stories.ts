// How specs and stories are shown.

import { plural } from "../../formats/words.ts";
import { toPosix } from "../../fs/paths.ts";
import type { FolderStory } from "../../sprint/spec_folders/spec_folder.ts";
import { stateOf, type StoryEntry, workFileOf } from "../../sprint/story_index/story_index.ts";
import { baselineOf, isOneShot, loopsOf, type WorkFile } from "../../sprint/story_index/work_file.ts";
import { tasksOf } from "../../stories/mod.ts";

export function specJson(spec: WorkFile, story: StoryEntry | undefined): object {
  return {
    path: toPosix(spec.path),
    title: spec.title,
    status: spec.status,
    route: routeOf(spec),
    story: story?.row.key ?? null,
    baseline_commit: baselineOf(spec) ?? null,
    loops: loopsOf(spec),
    tasks: tally(spec),
    review_findings: tally(spec, "findings"),
  };
}

export function storyJson(story: StoryEntry): object {
  const { row, number, title, onBoard, storyPath, spec } = story;
  const file = workFileOf(story);
  return {
    key: row.key,
    number: number ?? null,
    epic: row.epic ?? null,
    title,
    state: stateOf(story) ?? null,
    on_board: onBoard,
    story_file: storyPath ? toPosix(storyPath) : null,
    spec: spec ? toPosix(spec.path) : null,
    loops: file ? loopsOf(file) : 0,
    tasks: file ? tally(file) : null,
    review_findings: file ? tally(file, "findings") : null,
  };
}

export function folderStoryJson(story: FolderStory): object {
  return {
    id: story.id,
    title: story.title,
    description: story.description,
    status: story.status,
    files: story.files.map(({ path }) => toPosix(path)),
    spec_checkpoint: story.specCheckpoint,
    done_checkpoint: story.doneCheckpoint,
  };
}

export function routeOf(spec: WorkFile): string {
  return isOneShot(spec) ? "one-shot" : "plan";
}

/** Such as `2 of 3 tasks done, 1 finding open, sent back once`. */
export function taskProgress(file: WorkFile): string {
  const { done, open } = tally(file);
  const loops = loopsOf(file);
  const findings = tally(file, "findings").open;
  const parts = [
    done + open > 0 && `${done} of ${plural(done + open, "task")} done`,
    findings > 0 && `${plural(findings, "finding")} open`,
    `sent back ${loops === 1 ? "once" : `${loops} times`}`,
  ];
  return parts.filter(Boolean).join(", ");
}

function tally(file: WorkFile, kind: "tasks" | "findings" = "tasks"): { done: number; open: number } {
  const tasks = tasksOf(file).filter(({ isFinding }) => isFinding === (kind === "findings"));
  const done = tasks.filter((task) => task.done).length;
  return { done, open: tasks.length - done };
}
