import { resolveDocumentPath } from "../../../config/document_path.ts";
import { displayPath, toPosix } from "../../../fs/paths.ts";
import { recordVerdict } from "../../../verdicts/mod.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { rowLines } from "../../views/row_move.ts";
import { writeOutcome } from "../sprint/options.ts";

export function run(call: Call): Outcome {
  const project = call.project();
  const [given, verdict] = call.args;
  const path = resolveDocumentPath(given, project);
  const criteria = call.value("criteria") ?? "";
  const { unfinished, rows } = recordVerdict(project, {
    path,
    epic: call.value("epic") ?? "",
    verdict,
    criteria,
    headless: call.has("headless"),
    dryRun: call.has("dry-run"),
  });
  const lines = [`${displayPath(path)}: ${verdict}`, ...rows.flatMap(rowLines)];
  if (unfinished.length) lines.push(`Unfinished: ${unfinished.join(", ")}`);
  lines.push(
    verdict === "rejected"
      ? "Next: bmad-build for what is missing, or bmad-correct-course if the plan was wrong."
      : "Next: `troupe next` names the work that follows.",
  );
  return writeOutcome(call, { path: toPosix(path), verdict, criteria, unfinished, rows }, lines);
}
