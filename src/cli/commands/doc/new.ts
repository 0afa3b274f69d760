import { newDocument } from "../../../documents/creation/new_document.ts";
import { displayPath, toPosix } from "../../../fs/paths.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { progressJson, progressText } from "../../views/progress.ts";

export function run(call: Call): Outcome {
  const [template, file] = call.args;
  const dryRun = call.has("dry-run");
  const request = { template, file, values: call.pairs("set"), fresh: call.has("fresh"), dryRun };
  const { path, created, progress, unused } = newDocument(request, call.projectIfAny());
  for (const key of unused) call.warn(`neither the template nor the file's name holds {${key}}`);
  const lines = [dryRun && created ? `Would create ${displayPath(path)}` : displayPath(path)];
  if (!created) lines.push("It exists already, and was left as it is.", progressText(progress));
  return {
    json: { ok: true, dry_run: dryRun, path: toPosix(path), created, ...progressJson(progress) },
    text: lines.join("\n"),
  };
}
