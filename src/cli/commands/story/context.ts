import { toPosix } from "../../../fs/paths.ts";
import { StoryIndex } from "../../../sprint/story_index/story_index.ts";
import { type EarlierStory, storyContext } from "../../../stories/mod.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { storyJson } from "../../views/stories.ts";
import { describeStory } from "./describe.ts";

export function run(call: Call): Outcome {
  const context = storyContext(StoryIndex.of(call.project()), call.args[0]);
  const { story, text, sameNumber, epicContext, previous, inReview, inProgress } = context;
  const earlier = ({ story, file }: EarlierStory): object => ({ key: story.row.key, path: toPosix(file.path) });
  return {
    json: {
      ok: true,
      ...storyJson(story),
      heading: story.heading ? { file: toPosix(story.heading.file), line: story.heading.line } : null,
      text: text ?? null,
      same_number: sameNumber ? { ...sameNumber, file: toPosix(sameNumber.file) } : null,
      epic_context: epicContext ? { path: toPosix(epicContext.path), state: epicContext.state } : null,
      previous: previous ? { ...earlier(previous), notes: previous.notes } : null,
      previous_in_review: inReview ? earlier(inReview) : null,
      previous_in_progress: inProgress ? earlier(inProgress) : null,
    },
    text: () => describeStory(context) + (previous?.notes ? `\n\nFrom the earlier story:\n\n${previous.notes}` : ""),
  };
}
