import { projectLocations } from "../../../config/locations.ts";
import { printable } from "../../../formats/printable.ts";
import { toPosix } from "../../../fs/paths.ts";
import { closeDeferred } from "../../../review/deferred/backlog.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";

export function run(call: Call): Outcome {
  const path = projectLocations(call.project()).deferredWork;
  const dryRun = call.has("dry-run");
  const closed = closeDeferred(path, call.args, dryRun);
  const lines = closed.map(({ id, text }) => `${dryRun ? "Would close" : "Closed"} ${id}: ${printable(text)}`);
  return {
    json: { ok: true, path: toPosix(path), closed, dry_run: dryRun },
    text: lines.join("\n") || "Already closed.",
  };
}
