// How a story's context is shown, by `story context` and `spec start`.

import { displayPath } from "../../../fs/paths.ts";
import { stateOf } from "../../../sprint/story_index/story_index.ts";
import type { EarlierStory, Freshness, StoryContext } from "../../../stories/mod.ts";
import { formatLocation } from "../../../system/errors.ts";
import { columns } from "../../layout.ts";

const FRESHNESS: Record<Freshness, string> = {
  fresh: "fresh",
  stale: "stale: a planning file has changed",
  unstamped: "stale: it has no stamp",
  invalid: "invalid: it does not start with the epic's heading",
  missing: "missing",
};

export function describeStory(context: StoryContext): string {
  const { story, epicContext, previous, inReview, inProgress } = context;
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
    ...inProgress ? [["Still in progress:", earlier(inProgress)]] : [],
  ];
  return `${columns(facts)}\n\n${planned(context)}`;
}

function planned({ story: { heading }, text, sameNumber }: StoryContext): string {
  if (heading) return `From ${formatLocation(heading.file, heading.line)}:\n\n${text}`;
  if (!sameNumber) return "The epics have no heading for this story.";
  const where = formatLocation(sameNumber.file, sameNumber.line);
  return `From ${where}, which has this number but another title, and may be another story:\n\n${sameNumber.text}`;
}
