import type { Project } from "../config/project.ts";
import { splitLines } from "../formats/lines.ts";
import { findHead } from "../markdown/front_matter.ts";
import { estimateTokens } from "../markdown/prose.ts";
import { checkReviewOrder, linkReviewOrder, reviewOrderOf } from "../review/mod.ts";
import { isOneShot, SPEC_STATUSES, type WorkFile } from "../sprint/mod.ts";
import { type Finding, warningAt } from "../system/finding.ts";
import { errorIn, frozenChanges, placeholders, specReadiness } from "./checks.ts";

export const ADVISED_TOKENS = 1600;

/** The size of what an implementer must read: all but the front matter and the review order. */
export function specTokens(spec: WorkFile): number {
  const lines = splitLines(spec.text);
  return estimateTokens(
    lines.slice(findHead(spec.text).closingLine, (reviewOrderOf(spec)?.line ?? Infinity) - 1).join("\n"),
  );
}

/** All that is wrong with a spec as it stands. Not being ready is an error in a draft, and later only a warning. */
export function checkSpec(project: Project, spec: WorkFile): Finding[] {
  const readiness = isOneShot(spec) ? placeholders(spec) : specReadiness(spec);
  const mustBeReady = spec.status === (isOneShot(spec) ? "done" : "draft");
  const findings: Finding[] = [
    ...readiness.map((finding): Finding => mustBeReady ? finding : { ...finding, severity: "warning" }),
    ...frozenChanges(spec),
    ...checkReviewOrder({ ...spec, text: linkReviewOrder(spec, project.root) }),
  ];
  if (!SPEC_STATUSES.some((status) => status === spec.status)) {
    const hint = `Set one of these with \`troupe spec set\`: ${SPEC_STATUSES.join(", ")}.`;
    findings.push(errorIn(spec, "unknown-status", `"${spec.status}" is no status of a spec`, hint));
  }
  if (spec.status === "draft" && specTokens(spec) > ADVISED_TOKENS) {
    const message = `It has about ${specTokens(spec)} tokens, and ${ADVISED_TOKENS} is the most that is advised`;
    findings.push(
      warningAt({ file: spec.path }, "long-spec", message, "Cut what the code already says, or defer a goal."),
    );
  }
  return findings;
}
