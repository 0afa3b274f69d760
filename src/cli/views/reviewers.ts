// How a prepared review is shown, by `review prepare` and by the moves that prepare one.

import { toPosix } from "../../fs/paths.ts";
import type { PreparedReview, Reviewer } from "../../review/mod.ts";
import { columns } from "../layout.ts";

export function reviewersJson({ reviewers, skipped, saved }: PreparedReview): object {
  return {
    diff_file: saved ? toPosix(saved.diff.path) : null,
    claims_file: saved?.claimsFile ?? null,
    all_passes_file: saved?.soloFile ?? null,
    reviewers: reviewers.map(({ id, name, file, when, model, chunk }) => (
      { id, name, file: file ?? null, when: when ?? null, model: model ?? null, chunk: chunk ?? null }
    )),
    skipped: skipped.map(({ id }) => id),
  };
}

/** Each reviewer's prompt with its condition and model, and what to do with them. */
export function reviewersText({ reviewers, skipped, saved }: PreparedReview, { needsSubAgents = false } = {}): string {
  const rows = [...reviewers.flatMap(reviewerRows), ...skipped.map(({ name }) => [name, "skipped: there is no spec"])];
  const next = saved
    ? "Next: start a fresh sub-agent for each file whose condition holds, all at once, on the model named or else on " +
      'one as capable as yours. Tell it only: "Read FILE and follow it." Wait for them all, and retry a failure once.'
    : "Next: nothing can be written here, so `review prepare` must print the prompts. Give each fresh sub-agent the " +
      "command with its flags above.";
  const alone = saved
    ? `With no sub-agents, the user can hand the files to fresh sessions, or you make the passes from ${saved.soloFile}`
    : "With no sub-agents, add --print alone, and make the passes yourself.";
  const text = `Reviewers:\n${columns(rows, "  ")}\n\n${next}`;
  return needsSubAgents ? text : `${text}\n${alone}`;
}

function reviewerRows({ id, name, file, when, model, chunk }: Reviewer): string[][] {
  const rows = [[chunk ? `${name}, chunk ${chunk}` : name, file ?? `--print --only ${id}`]];
  if (when) rows.push(["", `when: ${when}`]);
  if (model) rows.push(["", `model: ${model}`]);
  return rows;
}
