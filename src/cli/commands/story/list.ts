import { displayPath } from "../../../fs/paths.ts";
import { stateOf, type StoryEntry, StoryIndex, workFileOf } from "../../../sprint/story_index/story_index.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { columns } from "../../layout.ts";
import { storyJson, taskProgress } from "../../views/stories.ts";

export function run(call: Call): Outcome {
  const index = StoryIndex.of(call.project());
  const [epic, states] = [call.value("epic"), call.values("state")];
  const all = epic === undefined ? index.stories : index.storiesOfEpic(epic);
  const stories = states.length
    ? [...new Set(states)].flatMap((state) => all.filter((one) => stateOf(one) === state))
    : all;
  return {
    json: { ok: true, stories: stories.map(storyJson) },
    text: () =>
      columns(stories.map(storyRow)) || (all.length ? `No story is ${states.join(" or ")}.` : "There is no story."),
  };
}

function storyRow(story: StoryEntry): string[] {
  const file = workFileOf(story);
  const cells = [story.row.key, stateOf(story) ?? story.row.status];
  return file ? [...cells, displayPath(file.path), taskProgress(file)] : cells;
}
