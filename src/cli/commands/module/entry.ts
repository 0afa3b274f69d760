import { setEntry } from "../../../authoring/mod.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { columns } from "../../layout.ts";

export function run(call: Call): Outcome {
  const [folder, skill] = call.args;
  const dryRun = call.has("dry-run");
  const edit = { skill, action: call.value("action"), cells: call.pairs("set"), dryRun };
  const { entry, changed } = setEntry(folder, edit);
  const cells = Object.entries(entry);
  const keyed = Object.fromEntries(cells.map(([column, value]) => [column.replace("-", "_"), value]));
  return { json: { ok: true, dry_run: dryRun, changed, entry: keyed }, text: columns(cells) };
}
