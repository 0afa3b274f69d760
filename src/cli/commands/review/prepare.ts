import { requireSkill } from "../../../config/skills.ts";
import { toPosix } from "../../../fs/paths.ts";
import { countLines } from "../../../git/patch.ts";
import { prepareReview, unsavedPrompt } from "../../../review/mod.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { reviewersJson, reviewersText } from "../../views/reviewers.ts";
import { diffSize, subjectJson, subjectOf, subjectSummary, subjectText } from "./subject.ts";

export async function run(call: Call): Promise<Outcome> {
  const project = call.project();
  const [name, ...paths] = call.args;
  const skill = requireSkill(project, name);
  const subject = await subjectOf(call, paths);
  const dryRun = call.has("dry-run");
  const options = { field: call.value("layers"), only: call.list("only"), intent: call.value("intent"), dryRun };
  const json = { ok: true, ...subjectJson(subject), lines: countLines(subject.shown.files) };
  if (call.has("print")) {
    const prompt = unsavedPrompt(project, skill, subject, options);
    return { json: { ...json, prompt }, text: prompt.trimEnd() };
  }

  const prepared = prepareReview(project, skill, subject, options);
  const { saved, failure } = prepared;
  if (failure) call.warn(failure);
  const facts = [
    [
      dryRun ? "Would save:" : "Diff:",
      saved ? toPosix(saved.diff.path) : "not saved, because it cannot be written here",
    ],
    ["Size:", diffSize(subject.shown.files)],
  ];
  return {
    json: { ...json, saved: !!saved && !dryRun, dry_run: dryRun, ...reviewersJson(prepared) },
    text: subjectText(subject, facts, [reviewersText(prepared)]),
    summary: subjectSummary(subject),
  };
}
