import { displayPath, toPosix } from "../../../fs/paths.ts";
import { newStoryFile } from "../../../stories/mod.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";

export function run(call: Call): Outcome {
  const dryRun = call.has("dry-run");
  const options = { template: call.value("template"), dryRun };
  const { path, created, story } = newStoryFile(call.project(), call.args[0], options);
  const name = displayPath(path);
  return {
    json: { ok: true, path: toPosix(path), created, story: story.row.key, dry_run: dryRun },
    text: !created ? `${name}\nIt exists already, and was left as it is.` : dryRun ? `Would write ${name}` : name,
  };
}
