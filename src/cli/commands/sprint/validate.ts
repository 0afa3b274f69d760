import { displayPath } from "../../../fs/paths.ts";
import { foldFindings } from "../../../sprint/fold_findings.ts";
import { validateSprint } from "../../../sprint/validate.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { findingLines, findingTotals, fixedLines } from "../../views/findings.ts";
import { boardJson, sprintOptions, writeReport } from "./options.ts";

export function run(call: Call): Outcome {
  const result = validateSprint({ ...sprintOptions(call), fix: call.has("fix") });
  const { status_file: file, valid, findings, fixed } = result;
  const { color } = call.terminal;
  const verdict = writeReport(call, [`${displayPath(file)}: ${findings.length ? findingTotals(findings) : "valid"}`]);
  const text = [...fixedLines(foldFindings(fixed), color), ...findingLines(foldFindings(findings), color), verdict]
    .join("\n");
  const ok = valid && !(call.has("strict") && findings.length);
  return { json: { ok, action: "validate", ...boardJson(result) }, text, summary: verdict, exitCode: Number(!ok) };
}
