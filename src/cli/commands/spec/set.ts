import { toPosix } from "../../../fs/paths.ts";
import type { SpecStatus } from "../../../sprint/story_index/work_file.ts";
import { setSpec } from "../../../stories/mod.ts";
import { UsageError } from "../../../system/errors.ts";
import { findingsJson } from "../../../system/finding.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { writeOutcome } from "../sprint/options.ts";
import { describeMove } from "./moved.ts";

export function run(call: Call): Outcome {
  const status = call.args[1] as SpecStatus;
  if (call.has("close") && (status !== "done" || call.has("unreviewed"))) {
    throw new UsageError(`Cannot use --close with ${status === "done" ? "--unreviewed" : status}`, {
      hint: "Write `troupe spec set FILE done --close`.",
    });
  }
  const moved = setSpec(call.project(), {
    path: call.args[0],
    status,
    story: call.value("story"),
    context: call.values("context"),
    progress: { tick: call.list("tick") ?? [], notes: call.values("note"), order: call.value("order") },
    refreeze: call.has("refreeze") || call.has("approve"),
    unreviewed: call.has("unreviewed"),
    close: call.has("close"),
    noBoard: call.has("no-board"),
    force: call.has("force"),
    dryRun: call.has("dry-run"),
  });
  const { spec, changed, story, row, fields, findings } = moved;
  const json = {
    path: toPosix(spec.path),
    from: spec.status,
    to: status,
    changed,
    recorded: Object.fromEntries(fields),
    story: story?.row.key ?? null,
    row: row ?? null,
    findings: findingsJson(findings),
  };
  return { ...writeOutcome(call, json, []), text: describeMove(call, moved, status) };
}
