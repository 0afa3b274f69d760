import { paragraphs } from "../../../formats/words.ts";
import { displayPath, toPosix } from "../../../fs/paths.ts";
import { LAST_STEP } from "../../../resume/build_steps.ts";
import type { SpecStatus } from "../../../sprint/story_index/work_file.ts";
import { haltRun } from "../../../stories/mod.ts";
import { UsageError } from "../../../system/errors.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { writeOutcome, writeReport } from "../sprint/options.ts";
import { runningBuild, stepText } from "./next_step.ts";
import { folderAndId } from "./options.ts";

export function run(call: Call): Outcome {
  const status = (call.value("status") ?? "blocked") as SpecStatus;
  const reason = call.value("reason")?.trim();
  const actions = call.values("action").filter((action) => action.trim());
  requirePair(status, "blocked", "--reason", !!reason);
  requirePair(status, "awaiting-operator", "--action", actions.length > 0);
  const path = haltRun(call.project(), {
    path: call.args.at(0),
    story: call.value("story"),
    inFolder: folderAndId(call, call.value("story")),
    title: call.value("title"),
    status,
    reason,
    summary: call.value("summary"),
    actions,
    unreviewed: call.has("unreviewed"),
    dryRun: call.has("dry-run"),
  });
  const lines = [displayPath(path), `Status: ${status}`, ...reason ? [`Blocking condition: ${reason}`] : []];
  const report = writeReport(call, lines);
  const isBuilt = status === "done" || status === "awaiting-operator";
  return {
    ...writeOutcome(call, { path: toPosix(path), status, blocking_condition: reason ?? null }, lines),
    text: paragraphs(report, isBuilt ? stepText(call, runningBuild(call), LAST_STEP, report) : ""),
  };
}

/** The status `wanted` needs this flag, and no other status takes it. */
function requirePair(status: SpecStatus, wanted: SpecStatus, flag: string, isGiven: boolean): void {
  if (isGiven === (status === wanted)) return;
  throw new UsageError(`Cannot end the run as ${status} ${isGiven ? "with" : "without"} ${flag}`, {
    hint: `${flag} goes with the status ${wanted}. Anything else goes in --summary.`,
  });
}
