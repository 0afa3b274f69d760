import { printable } from "../../../formats/printable.ts";
import { displayPath, toPosix } from "../../../fs/paths.ts";
import type { SpecStatus } from "../../../sprint/story_index/work_file.ts";
import { setSpec } from "../../../stories/mod.ts";
import { UsageError } from "../../../system/errors.ts";
import { findingHeadline } from "../../../system/finding.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { findingsJson } from "../../views/findings.ts";
import { rowLines } from "../../views/row_move.ts";
import { writeOutcome } from "../sprint/options.ts";

export function run(call: Call): Outcome {
  const status = call.args[1] as SpecStatus;
  if (call.has("close") && (status !== "done" || call.has("unreviewed"))) {
    throw new UsageError(`Cannot use --close with ${status === "done" ? "--unreviewed" : status}`, {
      hint: "Write `troupe spec set FILE done --close`.",
    });
  }
  const { spec, changed, story, row, fields, findings } = setSpec(call.project(), {
    path: call.args[0],
    status,
    story: call.value("story"),
    context: call.values("context"),
    approve: call.has("approve"),
    unreviewed: call.has("unreviewed"),
    close: call.has("close"),
    force: call.has("force"),
    dryRun: call.has("dry-run"),
  });
  call.warn(findings.map((finding) => printable(findingHeadline(finding))));
  const name = displayPath(spec.path);
  const lines = [
    status === spec.status ? `${name} stays ${status}` : `${name}: ${spec.status} -> ${status}`,
    ...fields.map(([key, value]) => `  ${key}: ${[value].flat().join(", ")}`),
    ...rowLines(row),
  ];
  const json = {
    path: toPosix(spec.path),
    from: spec.status,
    to: status,
    changed,
    recorded: Object.fromEntries(fields),
  };
  const moved = { story: story?.row.key ?? null, row: row ?? null, findings: findingsJson(findings) };
  return writeOutcome(call, { ...json, ...moved }, lines);
}
