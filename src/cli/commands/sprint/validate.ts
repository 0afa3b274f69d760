import { printable } from "../../../formats/printable.ts";
import { plural } from "../../../formats/words.ts";
import { validateSprint } from "../../../sprint/validate.ts";
import { formatLocation } from "../../../system/errors.ts";
import type { Finding } from "../../../system/finding.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { dryRunNote, sprintOptions } from "./options.ts";

export function run(call: Call): Outcome {
  const result = validateSprint({ ...sprintOptions(call), fix: call.has("fix") });
  const { status_file: file, valid, problems, findings, fixed } = result;
  const line = (label: string, { line, message }: Finding): string =>
    `${formatLocation(file, line)}: ${label}: ${message}`;
  const totals = `${plural(problems.length, "error")}, ${plural(findings.length - problems.length, "warning")}`;
  const text = [
    ...fixed.map((finding) => line("fixed", finding)),
    // A run of like findings shares one hint.
    ...findings.flatMap((finding, index) => [
      line(finding.severity, finding),
      ...(finding.hint === findings[index + 1]?.hint ? [] : [`  ${finding.hint}`]),
    ]),
    `${formatLocation(file)}: ${findings.length ? totals : "valid"}`,
    ...dryRunNote(call),
  ];
  return {
    json: { ok: valid, action: "validate", ...result },
    text: text.map(printable).join("\n"),
    exitCode: Number(!valid),
  };
}
