// What a run is about to do.

import { plural } from "../../../formats/words.ts";
import type { RunPlan } from "../../../run/mod.ts";
import { targetName } from "../../../sprint/mod.ts";
import { columns } from "../../layout.ts";

export function planJson({ base, jobs, agents, verify, minutes, order }: RunPlan): object {
  return {
    base: base.branch,
    jobs,
    agent: agents?.build.name ?? null,
    review_agent: agents?.review.name ?? null,
    verify: verify ?? null,
    max_minutes: minutes,
    order: order.steps.map((step) => step.map(({ row }) => row.key)),
    waiting: order.left.map(({ story, reason }) => ({ key: story.row.key, reason })),
  };
}

export function planLines({ base, jobs, agents, verify, minutes, claims, order }: RunPlan): string[] {
  const steps = order.steps.flatMap((step, index) =>
    step.map((story, place) => [
      place ? "" : `${index + 1}.`,
      targetName(story),
      story.title + (claims.has(story.row.key) ? " (begun in an earlier run)" : ""),
    ])
  );
  const settings = [
    ["Build:", agents?.build.name ?? "no agent is named"],
    ["Review:", agents?.review.name ?? "no agent is named"],
    ["Check:", verify ?? "none"],
    ["Limit:", `${plural(minutes, "minute")} a phase`],
  ];
  const count = plural(steps.length, "story", "stories");
  const heading = `${count} to land on ${base.branch}, ${jobs} at a time, in about this order:`;
  const parts = steps.length ? [heading, columns(steps, "  "), columns(settings)] : ["No story can start."];
  if (order.left.length) {
    parts.push("Left waiting:", columns(order.left.map(({ story, reason }) => [targetName(story), reason]), "  "));
  }
  return parts.join("\n").split("\n");
}
