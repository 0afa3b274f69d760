import { resolveDocumentPath } from "../../../config/document_path.ts";
import { checkDocument } from "../../../documents/check.ts";
import { readDocument } from "../../../documents/document.ts";
import { printable } from "../../../formats/printable.ts";
import { plural } from "../../../formats/words.ts";
import { displayPath, toPosix } from "../../../fs/paths.ts";
import { findingsJson } from "../../../system/finding.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { findingLines } from "../../views/findings.ts";
import { onlyPath } from "../../views/paths.ts";

export function run(call: Call): Outcome {
  const project = call.projectIfAny();
  const documents = [...new Set(call.args.map((path) => resolveDocumentPath(path, project)))]
    .map((path) => ({ path, ...checkDocument(readDocument(path)) }));
  const findings = documents.flatMap(({ findings }) => findings);
  const errorCount = documents.reduce((sum, { errors }) => sum + errors, 0);
  const ok = errorCount === 0;
  const total = (key: "ticked" | "open"): number => documents.reduce((sum, { checkboxes }) => sum + checkboxes[key], 0);
  const summaries = documents.map(({ path, errors, checkboxes: { ticked, open } }) =>
    printable(`${displayPath(path)}: ${plural(errors, "error")}. Checkboxes: ${ticked} ticked, ${open} open.`)
  );
  return {
    json: {
      ok,
      path: onlyPath(documents),
      findings: findingsJson(findings),
      checkboxes: { ticked: total("ticked"), open: total("open") },
      documents: documents.map(({ path, errors, checkboxes }) => ({ path: toPosix(path), errors, checkboxes })),
    },
    text: () => [...findingLines(findings, call.terminal.color), ...summaries].join("\n"),
    summary: `In all: ${plural(errorCount, "error")}.`,
    exitCode: ok ? 0 : 1,
  };
}
