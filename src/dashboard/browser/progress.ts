import { plural } from "../../formats/words.ts";
import { isClosed, type State, statesOf, type StoryOverview } from "../../sprint/mod.ts";
import { type Child, el } from "./dom.ts";

export type StoryView = Pick<StoryOverview, "key" | "number" | "title" | "status" | "state">;

/** In the order of a progress bar. */
export const STATE_NAMES: Record<Exclude<State, "optional"> | "unknown", string> = {
  done: "Done",
  review: "Review",
  "in-progress": "In progress",
  "ready-for-dev": "Ready",
  backlog: "Backlog",
  blocked: "Blocked",
  deferred: "Deferred",
  unknown: "Unknown",
  cancelled: "Cancelled",
  superseded: "Superseded",
};

export const CLOSED_STATES: string[] = statesOf("story").filter(isClosed);

export function shownState({ state }: StoryView): string {
  return state ?? "unknown";
}

/** Cancelled and superseded stories are not counted. */
export function storyProgress(stories: readonly StoryView[]): { done: number; total: number } {
  return {
    done: stories.filter(({ state }) => state === "done").length,
    total: stories.filter((story) => !CLOSED_STATES.includes(shownState(story))).length,
  };
}

/** The number of stories in each state that has any. */
export function countsByState(stories: readonly StoryView[]): { state: string; name: string; count: number }[] {
  const groups = Map.groupBy(stories, shownState);
  return Object.entries(STATE_NAMES).map(([state, name]) => ({ state, name, count: groups.get(state)?.length ?? 0 }))
    .filter(({ count }) => count);
}

export function progressBar(stories: readonly StoryView[]): Child {
  const segments = countsByState(stories).filter(({ state }) => !CLOSED_STATES.includes(state))
    .map(({ state, name, count }) =>
      el("i", { "data-key": state, "data-tone": state, style: `flex-grow: ${count}`, title: `${name}: ${count}` })
    );
  return el("span.bar", { "aria-hidden": "true" }, segments);
}

export function progressSummary(stories: readonly StoryView[]): Child {
  const { done, total } = storyProgress(stories);
  const legend = countsByState(stories).map(({ state, name, count }) =>
    el("li.dotted", { "data-tone": state }, `${name} `, el("b", String(count)))
  );
  return el(
    "section.summary",
    { "aria-label": "Progress" },
    el("p.headline", `${done} of ${plural(total, "story", "stories")} done`),
    el("ul.legend", legend),
    progressBar(stories),
  );
}
