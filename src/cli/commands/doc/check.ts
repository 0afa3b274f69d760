import { checkDocument } from "../../../documents/check.ts";
import { locate, readDocument } from "../../../documents/document.ts";
import { plural } from "../../../formats/words.ts";
import { place } from "../../../system/errors.ts";
import { toPosix } from "../../../system/paths.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { printable } from "../../layout.ts";

export function run(call: Call): Outcome {
  const { findings, checkboxes } = checkDocument(readDocument(locate(call.args[0], call.projectIfAny())));
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const lines = [
    ...findings.map(({ file, line, severity, message }) => printable(`${place(file!, line)}: ${severity}: ${message}`)),
    ...new Set(findings.map(({ hint }) => `hint: ${hint}`)),
    `${plural(errors, "error")}. Checkboxes: ${checkboxes.ticked} ticked, ${checkboxes.open} open.`,
  ];
  return {
    json: { ok: !errors, findings: findings.map((found) => ({ ...found, file: toPosix(found.file!) })), checkboxes },
    text: lines.join("\n"),
    exitCode: errors ? 1 : 0,
  };
}
