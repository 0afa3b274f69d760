import { plural } from "../../../formats/words.ts";
import { displayPath, shellPath, toPosix } from "../../../fs/paths.ts";
import { type RecordedReview, recordReview } from "../../../verdicts/mod.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { rowLines } from "../../views/row_move.ts";
import { writeOutcome } from "../sprint/options.ts";

export function run(call: Call): Outcome {
  const review = recordReview(call.project(), {
    story: call.value("story"),
    spec: call.value("spec"),
    rows: call.args,
    hold: call.has("hold"),
    dryRun: call.has("dry-run"),
  });
  const { story, path, open, deferred, state, row, files } = review;
  const lines = [
    open.length ? `Open in ${displayPath(path)}:` : "No finding is open.",
    ...open.map((text) => `  ${text}`),
  ];
  if (deferred.length) lines.push(`Deferred: ${plural(deferred.length, "new item")}`);
  if (row) lines.push(...rowLines(row));
  else if (state) lines.push(`${story?.row.key ?? displayPath(path)}: ${state === "done" ? "closed" : state}`);
  if (files.length) lines.push(`For a commit: ${files.map(displayPath).map(shellPath).join(" ")}`);
  const json = {
    story: story?.row.key ?? null,
    path: toPosix(path),
    open,
    deferred,
    to: state ?? null,
    row: row ?? null,
    files: files.map((file) => toPosix(file)),
  };
  return writeOutcome(call, json, [...lines, whatFollows(review)]);
}

function whatFollows({ story, work, path, open, state, wasInReview, row }: RecordedReview): string {
  if (!wasInReview) return "Nothing was moved: the work is closed already, or its author has not handed it over.";
  if (state === "in-progress") {
    const skill = work?.kind === "story" ? "bmad-dev-story" : "bmad-build";
    return `Next: ${skill} ${story?.row.key ?? shellPath(displayPath(path))} takes up the open findings.`;
  }
  if (state === "done") {
    return row?.epic_finished
      ? `Next: bmad-retrospective ${row.epic_finished}`
      : "Next: `troupe next` names the work that follows.";
  }
  const settle = open.length
    ? ", and with 'ID | fixed, patch, defer or reject | what was done, or why' for each finding"
    : "";
  return `Next: it stays in review until you run this again without --hold${settle}.`;
}
