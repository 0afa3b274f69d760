import { displayPath, toPosix } from "../../../fs/paths.ts";
import { stateOf, StoryIndex } from "../../../sprint/story_index/story_index.ts";
import { type EarlierStory, type Freshness, type StoryContext, storyContext } from "../../../stories/mod.ts";
import { formatLocation } from "../../../system/errors.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { columns } from "../../layout.ts";
import { storyJson } from "../../views/stories.ts";

const FRESHNESS: Record<Freshness, string> = {
  fresh: "fresh",
  stale: "stale: a planning file has changed",
  unstamped: "stale: it has no stamp",
  invalid: "invalid: it does not start with the epic's heading",
  missing: "missing",
};

export function run(call: Call): Outcome {
  const context = storyContext(StoryIndex.of(call.project()), call.args[0]);
  const { story, text, sameNumber, epicContext, previous, inReview } = context;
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
    },
    text: () => describe(context),
  };
}

function describe(context: StoryContext): string {
  const { story, epicContext, previous, inReview } = context;
  const { row, number, title, onBoard, storyPath, spec } = story;
  const earlier = ({ story, file }: EarlierStory): string => `${story.row.key}, in ${displayPath(file.path)}`;
  const facts = [
    ["Story:", [number, title].filter(Boolean).join(" ")],
    ["Key:", row.key],
    ["State:", `${stateOf(story) ?? row.status}${onBoard ? "" : " (it has no row on a board)"}`],
    ["Story file:", storyPath ? displayPath(storyPath) : "none"],
    ["Spec:", spec ? `${displayPath(spec.path)} (${spec.status})` : "none"],
    ...epicContext ? [["Epic context:", `${displayPath(epicContext.path)} (${FRESHNESS[epicContext.state]})`]] : [],
    ["Earlier story:", previous ? earlier(previous) : "none"],
    ...inReview ? [["Still in review:", earlier(inReview)]] : [],
  ];
  const parts = [columns(facts), planned(context)];
  if (previous?.notes) parts.push(`From the earlier story:\n\n${previous.notes}`);
  return parts.join("\n\n");
}

function planned({ story: { heading }, text, sameNumber }: StoryContext): string {
  if (heading) return `From ${formatLocation(heading.file, heading.line)}:\n\n${text}`;
  if (!sameNumber) return "The epics have no heading for this story.";
  const where = formatLocation(sameNumber.file, sameNumber.line);
  return `From ${where}, which has this number but another title, and may be another story:\n\n${sameNumber.text}`;
}
