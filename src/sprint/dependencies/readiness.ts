// Which stories can start, and why the rest cannot.

import { firstFew } from "../../formats/words.ts";
import { isClosed, isFinished, isParked, isStarted, type State } from "../board/states.ts";
import { stateOf, type StoryEntry } from "../story_index/story_index.ts";
import type { Dependencies, Prerequisite, StoryDependencies } from "./dependencies.ts";
import { isEpic, type Target, targetName } from "./targets.ts";

/** A prerequisite that is not done. */
export interface Wait {
  target: Target;
  /** The line that states it. Without one, the wait is implied: the target is the story before. */
  stated?: Prerequisite;
  /** The stories that are waited for: the target, or the open ones of an epic. */
  open: readonly StoryEntry[];
  /** Whether its code is written, and only in review. A person may build on that, and an unattended run does not. */
  isBuilt: boolean;
  /** Such as `1.2 (blocked)` or `epic 1 (3 stories open)`. */
  text: string;
}

/**
 * - `ready`: not begun, and nothing stands in its way.
 * - `by-hand`: a person may begin it. A run waits for the story before it, or for a prerequisite's review.
 * - `waiting`: a stated prerequisite is not built.
 * - `started`: in progress or in review. It may still have waits.
 * - `held`: it is blocked, deferred, put off or in an unknown state, or its epic is parked or closed.
 */
export type StoryStanding = "ready" | "by-hand" | "waiting" | "started" | "held" | "finished";

export interface Readiness extends StoryDependencies {
  state?: State;
  standing: StoryStanding;
  /** All that an unattended run waits for. */
  waits: Wait[];
  /** Why it is not ready, as a phrase that can follow its name; empty if it is. */
  reason: string;
}

type StateReader = (story: StoryEntry) => State | undefined;

/** How many prerequisites a reason lists before it only counts the rest. */
const MAX_NAMED = 4;

/** Where each story stands, by key. A caller that knows newer states than the index does passes `stateNow`. */
export function readinessOf({ stories }: Dependencies, stateNow: StateReader = stateOf): Map<string, Readiness> {
  const states = new Map([...stories.values()].map(({ story }) => [story, stateNow(story)]));
  const known = new Map<Target, Wait | undefined>();
  const waitOn = (target: Target, stated?: Prerequisite): Wait[] => {
    if (!known.has(target)) known.set(target, waitFor(target, (story) => states.get(story)));
    const wait = known.get(target);
    return wait ? [{ ...wait, stated }] : [];
  };
  return new Map([...stories].map(([key, dependencies]) => {
    const { story, stated, implied } = dependencies;
    const state = states.get(story);
    const waits = isFinished(state) ? [] : stated.flatMap((needed) => waitOn(needed.target, needed));
    if (implied && !isFinished(state) && !waits.some(({ target }) => target === implied)) {
      waits.push(...waitOn(implied));
    }
    return [key, { ...dependencies, state, waits, ...standingOf(dependencies, state, waits) }];
  }));
}

function waitFor(target: Target, stateNow: StateReader): Wait | undefined {
  if (!isEpic(target)) {
    const state = stateNow(target);
    if (isFinished(state)) return undefined;
    const text = `${targetName(target)} (${state ?? "unknown state"})`;
    return { target, open: [target], isBuilt: state === "review", text };
  }
  const open = target.stories.filter((story) => !isFinished(stateNow(story)) && stateNow(story) !== "deferred");
  if (isFinished(target.state) || (target.stories.length && !open.length)) return undefined;
  const isBuilt = open.length > 0 && open.every((story) => stateNow(story) === "review");
  const left = open.length > MAX_NAMED ? `${open.length} stories` : open.map(targetName).join(", ");
  const detail = open.length ? `${left} ${isBuilt ? "in review" : "open"}` : "no stories yet";
  return { target, open, isBuilt, text: `${targetName(target)} (${detail})` };
}

function standingOf(
  { story, epic, isPutOff }: StoryDependencies,
  state: State | undefined,
  waits: readonly Wait[],
): Pick<Readiness, "standing" | "reason"> {
  if (!state) return { standing: "held", reason: `has the unknown status "${story.row.status}"` };
  if (isFinished(state)) return { standing: "finished", reason: `is ${state}` };
  if (isParked(state)) return { standing: "held", reason: `is ${state}` };
  if (isStarted(state)) return { standing: "started", reason: state === "review" ? "is in review" : "is in progress" };
  if (isPutOff) return { standing: "held", reason: "is put off by a comment on its row" };
  if (epic && (isParked(epic.state) || isClosed(epic.state))) {
    return { standing: "held", reason: `is in ${targetName(epic)}, which is ${epic.state}` };
  }
  if (!waits.length) return { standing: "ready", reason: "" };
  const isStopped = waits.some(({ stated, isBuilt }) => stated && !isBuilt);
  return { standing: isStopped ? "waiting" : "by-hand", reason: describeWaits(waits) };
}

/** Such as `depends on 1.2 (blocked)` or `follows 1.3 (backlog)`. */
export function describeWaits(waits: readonly Wait[]): string {
  const stated = waits.filter(({ stated }) => stated).map(({ text }) => text);
  if (!stated.length) return waits.map(({ text }) => `follows ${text}`).join();
  return `depends on ${firstFew(stated, MAX_NAMED)}`;
}
