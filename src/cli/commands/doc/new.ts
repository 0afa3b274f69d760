import { newDocument } from "../../../documents/new_document.ts";
import { readProgress } from "../../../documents/progress.ts";
import { displayPath, toPosix } from "../../../fs/paths.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { progressJson, progressText } from "../../views/progress.ts";

export function run(call: Call): Outcome {
  const [template, file] = call.args;
  const request = { template, file, values: call.pairs("set"), fresh: call.has("fresh") };
  const { path, created, unused } = newDocument(request, call.projectIfAny());
  for (const key of unused) call.warn(`neither the template nor the file's name holds {${key}}`);
  const progress = readProgress(path);
  return {
    json: { ok: true, path: toPosix(path), created, ...progressJson(progress) },
    text: displayPath(path) + (created ? "" : `\nIt exists already, and was left as it is.\n${progressText(progress)}`),
  };
}
