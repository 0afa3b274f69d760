import { resolveDocumentPath } from "../../../config/document_path.ts";
import { checkDocument } from "../../../documents/check.ts";
import { readDocument } from "../../../documents/document.ts";
import { inputName, INPUTS, markDocument, STEPS } from "../../../documents/progress.ts";
import { standardValues } from "../../../documents/values.ts";
import { plural } from "../../../formats/words.ts";
import { displayPath, toPosix } from "../../../fs/paths.ts";
import { fill } from "../../../markdown/template.ts";
import { UsageError } from "../../../system/errors.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { progressJson, progressText } from "../../views/progress.ts";

export function run(call: Call): Outcome {
  const project = call.projectIfAny();
  const path = resolveDocumentPath(call.args[0], project);
  const fields = [
    ...call.pairs("set").map(([key, value]): [string, string] => [key, fill(value, standardValues(project))]),
    ...call.values("status").map((word): [string, string] => ["status", word]),
  ];
  const list = fields.find(([key]) => key === STEPS || key === INPUTS);
  if (list) throw new UsageError(`Cannot set ${list[0]}: it is a list`, { hint: "Use --step, --input or --restart." });
  const blank = ["step", "status", "input"].find((flag) => call.values(flag).some((value) => !value.trim()));
  if (blank) throw new UsageError(`Cannot use an empty --${blank}`, { hint: "Give it a value, or leave it out." });

  const inputs = call.values("input").map((given) =>
    inputName(given, resolveDocumentPath(given, project), project?.root ?? ".")
  );
  const dryRun = call.has("dry-run");
  const marks = { restart: call.has("restart"), steps: call.values("step"), inputs, fields };
  const progress = markDocument(path, marks, dryRun);
  const status = new Map(fields).get("status");
  if (status === "complete" || status === "final") {
    const { errors } = checkDocument(readDocument(path));
    if (errors) call.warn(`it is marked ${status}, but \`troupe doc check\` finds ${plural(errors, "error")} in it`);
  }
  return {
    json: { ok: true, dry_run: dryRun, path: toPosix(path), changed: progress.changed, ...progressJson(progress) },
    text: `${displayPath(path)}${dryRun ? " (dry run)" : ""}\n${progressText(progress)}`,
  };
}
