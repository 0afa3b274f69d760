import { plural } from "../../../formats/words.ts";
import { displayPath } from "../../../fs/paths.ts";
import { isFile } from "../../../fs/stat.ts";
import { isFinished } from "../../../sprint/board/states.ts";
import { stateOf, type StoryEntry, StoryIndex, workFileOf } from "../../../sprint/story_index/story_index.ts";
import { UsageError } from "../../../system/errors.ts";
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
  return {
    json: { ok: true, stories: stories.map(storyJson), folder_stories: folders.flatMap(folderJson) },
    text: () => [table(call, stories), ...folders.map(folderTable)].filter(Boolean).join("\n\n") || none,
    summary: `In all: ${
      plural(stories.length, "story", "stories")
    }, the finished ones last. Choose with --epic or --state.`,
  };
}

/** When they do not fit on one page, the finished stories come last. */
function table(call: Call, stories: readonly StoryEntry[]): string {
  const whole = columns(stories.map(storyRow));
  if (call.page === "all" || fitsOutput(call, whole)) return whole;
  const { open = [], finished = [] } = Object.groupBy(
    stories,
    (story) => isFinished(stateOf(story)) ? "finished" : "open",
  );
  return columns([...open, ...finished].map(storyRow));
}

function storyRow(story: StoryEntry): string[] {
  const file = workFileOf(story);
  const cells = [story.row.key, stateOf(story) ?? story.row.status];
  return file ? [...cells, displayPath(file.path), taskProgress(file)] : cells;
}
