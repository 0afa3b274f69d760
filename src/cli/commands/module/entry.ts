import { setEntry } from "../../../authoring/mod.ts";
import { toPosix } from "../../../fs/paths.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { columns } from "../../layout.ts";

export function run(call: Call): Outcome {
  const [folder, skill] = call.args;
  const dryRun = call.has("dry-run");
  const edit = { skill, action: call.value("action"), cells: call.pairs("set"), dryRun };
  const { file, entry, changed } = setEntry(folder, edit);
  const cells = Object.entries(entry);
  const keyed = Object.fromEntries(cells.map(([column, value]) => [column.replace("-", "_"), value]));
  return { json: { ok: true, dry_run: dryRun, path: toPosix(file), changed, entry: keyed }, text: columns(cells) };
}
