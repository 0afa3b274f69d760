import { dirname } from "node:path";
import { locateSkill } from "../../../config/resolve.ts";
import { type NewDocument, newDocument, type NewDocumentRequest } from "../../../documents/creation/new_document.ts";
import { newRun } from "../../../documents/creation/new_run.ts";
import { displayPath, toPosix } from "../../../fs/paths.ts";
import { UsageError } from "../../../system/errors.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { progressJson, progressText } from "../../views/progress.ts";

export function run(call: Call): Outcome {
  const [template, file] = call.args;
  const request = { template, file, values: call.pairs("set"), fresh: call.has("fresh"), dryRun: call.has("dry-run") };
  const skill = call.value("skill");
  if (skill !== undefined) return startRun(call, skill, request);
  const stray = ["flat", "also"].find((flag) => call.has(flag));
  if (stray) throw new UsageError(`Cannot use --${stray} without --skill`, { hint: "Name the skill that writes it." });
  return report(call, newDocument(request, call.projectIfAny()));
}

function startRun(call: Call, name: string, request: NewDocumentRequest): Outcome {
  const { project, skill } = locateSkill(name, call.value("project-root"));
  const run = newRun({ ...request, skill, flat: call.value("flat"), companions: call.pairs("also") }, project);
  const others = run.otherRuns.map((other) => ({ path: other.document ?? other.folder, finished: other.isFinished }));
  const { json, text } = report(call, run);
  const lines = [
    text,
    ...run.companions.map((path) => `beside it: ${displayPath(path)}`),
    `log: ${displayPath(run.log)}`,
    ...others.map(({ path, finished }) => `${finished ? "finished" : "unfinished"} run: ${displayPath(path)}`),
  ];
  if (!run.created) lines.push("Carry on with it, or add --fresh to start another.");
  return {
    json: {
      ...json,
      folder: toPosix(dirname(run.path)),
      memlog: toPosix(run.log),
      companions: run.companions.map((path) => toPosix(path)),
      other_runs: others.map(({ path, finished }) => ({ path: toPosix(path), finished })),
    },
    text: lines.join("\n"),
  };
}

function report(call: Call, { path, created, progress, unused }: NewDocument): { json: object; text: string } {
  const dryRun = call.has("dry-run");
  for (const key of unused) call.warn(`neither the template nor the file's name holds {${key}}`);
  const lines = [dryRun && created ? `Would create ${displayPath(path)}` : displayPath(path)];
  if (!created) lines.push("It exists already, and was left as it is.", progressText(progress));
  return {
    json: { ok: true, dry_run: dryRun, path: toPosix(path), created, ...progressJson(progress) },
    text: lines.join("\n"),
  };
}
