// The order that stories have without saying so, and the cycles in the order that they state.

import { type Finding, warningAt } from "../../system/finding.ts";
import { isClosed } from "../board/states.ts";
import { stateOf, type StoryEntry } from "../story_index/story_index.ts";
import { findCycles, shortestLoop } from "./cycles.ts";
import type { StoryDependencies } from "./dependencies.ts";
import { isEpic, type Target, targetName } from "./targets.ts";

/** How many steps of a cycle a warning names. */
const MAX_STEPS = 8;

/** For each story that states no prerequisite, the nearest before it in its epic that is not closed or deferred. */
export function impliedOrder(
  stories: readonly StoryDependencies[],
  settled: ReadonlySet<Target>,
): Map<Target, StoryEntry> {
  const implied = new Map<Target, StoryEntry>();
  const latest = new Map<Target, StoryEntry>();
  for (const { story, epic } of stories) {
    if (!epic || !story.number) continue;
    const before = latest.get(epic);
    if (before && !settled.has(story)) implied.set(story, before);
    const state = stateOf(story);
    if (!isClosed(state) && state !== "deferred") latest.set(epic, story);
  }

  // What is stated wins: if 1.1 depends on 1.3, then 1.3 does not follow 1.2. Any cycle left loses all implied steps.
  const stated = statedEdges(stories);
  const edgesOf = (node: Target): readonly Target[] => {
    const before = implied.get(node);
    return before ? [...stated(node), before] : stated(node);
  };
  for (const cycle of findCycles(implied.keys(), edgesOf)) {
    for (const needed of [...cycle].flatMap(stated)) if (cycle.has(needed)) implied.delete(needed);
  }
  for (const cycle of findCycles(implied.keys(), edgesOf)) {
    for (const node of cycle) implied.delete(node);
  }
  return implied;
}

/** A warning for each group of stories that wait for each other, at a line that is part of the cycle. */
export function cycleFindings(stories: readonly StoryDependencies[]): Finding[] {
  const edgesOf = statedEdges(stories);
  const cycles = findCycles<Target>(stories.map(({ story }) => story), edgesOf);
  const cycleOf = new Map(cycles.flatMap((cycle) => [...cycle].map((node) => [node, cycle])));
  const findings: Finding[] = [];
  const reported = new Set<Set<Target>>();
  for (const { story, stated } of stories) {
    const cycle = cycleOf.get(story);
    if (!cycle || reported.has(cycle)) continue;
    reported.add(cycle);
    const loop = [...shortestLoop<Target>(story, (node) => edgesOf(node).filter((next) => cycle.has(next))), story];
    const names = loop.map(targetName);
    if (names.length > MAX_STEPS) names.splice(MAX_STEPS - 2, names.length - MAX_STEPS + 1, "…");
    findings.push(warningAt(
      stated.find(({ target }) => target === loop[1]) ?? {},
      "dependency-cycle",
      `The dependencies form a cycle: ${names.join(" -> ")}`,
      "Remove one of them. Until then these stories wait for each other.",
    ));
  }
  return findings;
}

/** What each story states that it needs. An epic needs its stories. */
function statedEdges(stories: readonly StoryDependencies[]): (node: Target) => readonly Target[] {
  const needs = new Map(stories.map(({ story, stated }) => [story, stated.map(({ target }) => target)]));
  return (node) => isEpic(node) ? node.stories : needs.get(node) ?? [];
}
