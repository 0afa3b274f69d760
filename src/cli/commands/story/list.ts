import { plural } from "../../../formats/words.ts";
import { displayPath } from "../../../fs/paths.ts";
import { isFile } from "../../../fs/stat.ts";
import { isFinished } from "../../../sprint/board/states.ts";
import { disagreementFinding, disagreements } from "../../../sprint/mod.ts";
import { stateOf, type StoryEntry, StoryIndex, workFileOf } from "../../../sprint/story_index/story_index.ts";
import { UsageError } from "../../../system/errors.ts";
import { findingsJson } from "../../../system/finding.ts";
import { notice } from "../../../system/notices.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { columns } from "../../layout.ts";
import { fitsOutput } from "../../pages.ts";
import { storyJson, taskProgress } from "../../views/stories.ts";
import { folderJson, folderTable, listedFolders } from "./list_folders.ts";

export function run(call: Call): Outcome {
  const index = StoryIndex.of(call.project());
  if (isFile(index.sprint.statusFile) && index.board.faults.some(({ rule }) => rule === "other-schema")) {
    notice("The board has another schema, so stories may be missing here. `troupe sprint rebuild` converts it.");
  }
  const [epic, states] = [call.value("epic"), call.values("state")];
  if (epic !== undefined && call.has("folder")) {
    throw new UsageError("Cannot use --epic with --folder", { hint: "The stories of a spec folder have no epic." });
  }
  const ofBoard = epic === undefined ? index.stories : index.storiesOfEpic(epic);
  const all = call.has("folder") ? [] : ofBoard;
  const stories = states.length
    ? [...new Set(states)].flatMap((state) => all.filter((one) => stateOf(one) === state))
    : all;
  const folders = epic === undefined ? listedFolders(call) : [];
  const none = states.length && (all.length || folders.length)
    ? `No story is ${states.join(" or ")}.`
    : "There is no story.";
  const onBoard = stories.filter(({ onBoard }) => onBoard);
  const files = new Map(onBoard.map((story) => [story.row.key, story]));
  const disputed = disagreements(onBoard.map(({ row }) => row), files, index.board.vocabulary)
    .map(({ row, file, written }) => ({ key: row.key, row: row.status, file: file.path, status: written }));
  const findings = [...disputed.map(disagreementFinding), ...folders.flatMap(({ findings }) => findings)];
  const fileStatuses = new Map(disputed.map(({ key, status }) => [key, status]));
  const advice = disputed.length ? "`troupe sprint sync` makes the files and the board agree." : "";
  return {
    json: {
      ok: true,
      stories: stories.map((story) => ({ ...storyJson(story), file_status: fileStatuses.get(story.row.key) ?? null })),
      folder_stories: folders.flatMap(folderJson),
      findings: findingsJson(findings),
    },
    text: () =>
      [table(call, stories, fileStatuses), advice, ...folders.map(folderTable)].filter(Boolean).join("\n\n") || none,
    summary: `In all: ${
      plural(stories.length, "story", "stories")
    }, the finished ones last. Choose with --epic or --state.`,
  };
}

/** When they do not fit on one page, the finished stories come last. */
function table(call: Call, stories: readonly StoryEntry[], fileStatuses: ReadonlyMap<string, string>): string {
  const rowOf = (story: StoryEntry): string[] => storyRow(story, fileStatuses.get(story.row.key));
  const whole = columns(stories.map(rowOf));
  if (call.page === "all" || fitsOutput(call, whole)) return whole;
  const { open = [], finished = [] } = Object.groupBy(
    stories,
    (story) => isFinished(stateOf(story)) ? "finished" : "open",
  );
  return columns([...open, ...finished].map(rowOf));
}

/** `fileStatus` is what a work file says, if that is not what the board says. */
function storyRow(story: StoryEntry, fileStatus?: string): string[] {
  const file = workFileOf(story);
  const state = stateOf(story) ?? story.row.status;
  const cells = [story.row.key, fileStatus ? `${state} (its file says ${fileStatus})` : state];
  return file ? [...cells, displayPath(file.path), taskProgress(file)] : cells;
}
