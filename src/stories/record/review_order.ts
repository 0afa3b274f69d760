// Which specs must end with a Suggested Review Order.

import type { FrontMatterEdits } from "../../markdown/front_matter.ts";
import { isUnattended, type WorkFile } from "../../sprint/mod.ts";
import { lastSection, TRIAGE_LOG } from "./sections.ts";

/**
 * Our templates ask for one with `review_order`, and those of earlier releases always did. The specs of BMad Method
 * 6.12 have none: they are known by their route, their frozen tag or their triage log.
 */
export function needsReviewOrder(spec: WorkFile): boolean {
  const { fields } = spec;
  if (fields.has("review_order")) return fields.get("review_order") === "required";
  const hasNewerRoute = ["dispatch", "oneshot"].includes(fields.get("route") ?? "");
  return !hasNewerRoute && !isUnattended(spec) && !lastSection(spec.text, TRIAGE_LOG);
}

/** For an edit that makes a spec of an earlier release look like one of 6.12, so that it still needs its order. */
export function keepReviewOrder(spec: WorkFile): FrontMatterEdits {
  return needsReviewOrder(spec) && !spec.fields.has("review_order") ? [["review_order", "required"]] : [];
}
