import { projectLocations } from "../../../config/locations.ts";
import { plural } from "../../../formats/words.ts";
import { displayPath, toPosix } from "../../../fs/paths.ts";
import { deferWork } from "../../../review/deferred/backlog.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";

export function run(call: Call): Outcome {
  const path = projectLocations(call.project()).deferredWork;
  const dryRun = call.has("dry-run");
  const added = deferWork(path, call.value("from") ?? "a note", call.args, dryRun);
  return {
    json: { ok: true, path: toPosix(path), added, dry_run: dryRun },
    text: added.length
      ? `${dryRun ? "Would add" : "Added"} ${plural(added.length, "item")} to ${displayPath(path)}`
      : `Already in ${displayPath(path)}`,
  };
}
