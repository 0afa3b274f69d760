import { splitPages } from "../../pages.ts";
import { isFinished } from "../../../sprint/board/states.ts";
import { plural } from "../../../formats/words.ts";
import { firstPage } from "../../views/first_page.ts";
import { displayPath } from "../../../fs/paths.ts";
import { stateOf, type StoryEntry, StoryIndex, workFileOf } from "../../../sprint/story_index/story_index.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { columns } from "../../layout.ts";
import { storyJson, taskProgress } from "../../views/stories.ts";

const REST = "Choose with --epic or --state, or get all with --json.";

export function run(call: Call): Outcome {
  const index = StoryIndex.of(call.project());
  const [epic, states] = [call.value("epic"), call.values("state")];
  const all = epic === undefined ? index.stories : index.storiesOfEpic(epic);
  const stories = states.length
    ? [...new Set(states)].flatMap((state) => all.filter((one) => stateOf(one) === state))
    : all;
  return {
    json: { ok: true, stories: stories.map(storyJson) },
    text: () => table(stories) || (all.length ? `No story is ${states.join(" or ")}.` : "There is no story."),
  };
}

/** When they do not all fit, the finished stories are the first to go. */
function table(stories: readonly StoryEntry[]): string {
  const whole = columns(stories.map(storyRow));
  const open = stories.filter((story) => !isFinished(stateOf(story)));
  if (splitPages(whole).length === 1 || !open.length || open.length === stories.length) return firstPage(whole, REST);
  const finished = plural(stories.length - open.length, "finished story", "finished stories");
  return firstPage(`Not shown: ${finished}. ${REST}\n\n${columns(open.map(storyRow))}`, REST);
}

function storyRow(story: StoryEntry): string[] {
  const file = workFileOf(story);
  const cells = [story.row.key, stateOf(story) ?? story.row.status];
  return file ? [...cells, displayPath(file.path), taskProgress(file)] : cells;
}
