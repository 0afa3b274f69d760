import { syncModule } from "../../../authoring/mod.ts";
import { displayPath, toPosix } from "../../../fs/paths.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { showSyncChanges } from "../../views/authoring.ts";

export function run(call: Call): Outcome {
  const dryRun = call.has("dry-run");
  const { folder, changes } = syncModule(call.args[0] ?? ".", { prune: call.has("prune"), dryRun });
  if (changes.some(({ action }) => action === "stale")) call.note("Stale entries stay until you add --prune.");
  const heading = `${displayPath(folder)}${dryRun ? " (dry run)" : ""}`;
  return {
    json: { ok: true, dry_run: dryRun, folder: toPosix(folder), changes },
    text: changes.length ? `${heading}\n${showSyncChanges(changes)}` : "The roster and the catalogue are up to date.",
  };
}
