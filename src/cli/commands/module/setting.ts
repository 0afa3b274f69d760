import { declareSetting } from "../../../authoring/mod.ts";
import { displayPath, toPosix } from "../../../fs/paths.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";

export function run(call: Call): Outcome {
  const [folder, key] = call.args;
  const dryRun = call.has("dry-run");
  const choices = call.values("choice");
  const { file, changed, yaml } = declareSetting(folder, {
    key,
    prompt: call.value("prompt") ?? "",
    default: call.value("default") ?? choices[0] ?? "",
    choices,
    user: call.has("user"),
    folder: call.has("folder"),
  }, { replace: call.has("replace"), dryRun });
  const wrote = dryRun ? "Would write to" : "Wrote to";
  return {
    json: { ok: true, dry_run: dryRun, changed, path: toPosix(file), file: toPosix(file), key },
    text: `${changed ? wrote : "Already in"} ${displayPath(file)}:\n\n${yaml}`,
  };
}
