import type { Created, ScaffoldRequest, SyncChange } from "../../authoring/mod.ts";
import { displayPath, toPosix } from "../../fs/paths.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";
import { columns } from "../layout.ts";

/** What the three `new` commands have in common. */
export function scaffoldRequest(call: Call): ScaffoldRequest {
  return {
    name: call.args[0],
    parent: call.value("output") ?? ".",
    description: call.value("description"),
    customizable: call.has("customizable"),
    dryRun: call.has("dry-run"),
  };
}

export function showCreated({ folder, files, module, changes }: Created, dryRun: boolean): Outcome {
  // An install reads a bare name as a repository.
  const source = displayPath(module ?? folder).replace(/^(?![./]|\w:)/, "./");
  const lines = [`${dryRun ? "Would create" : "Created"} ${displayPath(folder)}`, ...files.map((file) => `  ${file}`)];
  if (module && changes.length) lines.push(`In the module ${displayPath(module)}:`, showSyncChanges(changes));
  if (!dryRun) {
    lines.push(`\nWhen it is written, check it with \`troupe validate "${source}"\`,`);
    lines.push(`and install it with \`troupe install --custom-source "${source}"\`.`);
  }
  const created = { folder: toPosix(folder), files, module: module ? toPosix(module) : null, changes };
  return { json: { ok: true, dry_run: dryRun, ...created }, text: lines.join("\n") };
}

export function showSyncChanges(changes: readonly SyncChange[]): string {
  const rows = changes.map(({ list, action, name, field }) => [list, action, field ? `${name}: ${field}` : name]);
  return columns(rows, "  ");
}
