import { displayPath, toPosix } from "../../../fs/paths.ts";
import { isHandedOver, readWorkFile } from "../../../sprint/story_index/work_file.ts";
import { checkSpec, newSpec, setSpec, specTokens } from "../../../stories/mod.ts";
import { UsageError } from "../../../system/errors.ts";
import { errorsAmong, findingsJson } from "../../../system/finding.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { findingLines } from "../../views/findings.ts";
import { describeMove } from "./moved.ts";
import { folderAndId } from "./options.ts";

export function run(call: Call): Outcome {
  const [dryRun, body] = [call.has("dry-run"), call.value("body")];
  const inFolder = folderAndId(call, call.value("story") ?? call.value("ticket"));
  if (!inFolder && !call.args.length) {
    throw new UsageError("Cannot run spec new: TITLE is missing", { hint: "Say in a few words what it does." });
  }
  if (call.has("start") && body === undefined) {
    throw new UsageError("Cannot use --start without --body", { hint: "An empty spec cannot be started." });
  }
  const project = call.project();
  const { path, story } = newSpec(project, {
    title: call.args.at(0),
    type: call.value("type") ?? "feature",
    story: call.value("story"),
    inFolder,
    ticket: call.value("ticket"),
    template: call.value("template"),
    body,
    oneShot: call.has("one-shot"),
    context: call.values("context"),
    warnings: call.values("warning"),
    dryRun,
  });
  if (story?.spec && !isHandedOver(story.spec)) {
    call.warn(`${story.row.key} already has an unfinished spec: ${displayPath(story.spec.path)}`);
  }
  const json = { ok: true, path: toPosix(path), story: story?.row.key ?? null, dry_run: dryRun };
  if (dryRun || body === undefined) return { json, text: (dryRun ? "Would write " : "") + displayPath(path) };

  const spec = readWorkFile(path);
  const findings = checkSpec(project, spec);
  const lines = [displayPath(path), ...findingLines(findings, call.terminal.color)];
  const checked = { ...json, status: "draft", findings: findingsJson(findings) };
  if (errorsAmong(findings).length) {
    lines.push("It is saved as a draft. Mend that file, and move it on with `troupe spec set`.");
    return { json: { ...checked, ok: false }, text: lines.join("\n"), exitCode: 1 };
  }
  lines.push(`It has no error, and about ${specTokens(spec)} tokens.`);
  if (!call.has("start")) return { json: checked, text: lines.join("\n") };
  lines.push(describeMove(call, setSpec(project, { path, status: "in-progress", dryRun }), "in-progress"));
  return { json: { ...checked, status: "in-progress" }, text: lines.join("\n") };
}
