import { resolveDocumentPath } from "../../../config/document_path.ts";
import { readDocument } from "../../../documents/document.ts";
import { goalFindings, traceFindings } from "../../../documents/requirements/findings.ts";
import { type GoalTrace, traceGoals } from "../../../documents/requirements/goals.ts";
import { traceRequirements } from "../../../documents/requirements/trace.ts";
import { toPosix } from "../../../fs/paths.ts";
import { UsageError } from "../../../system/errors.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { goalTraceText, traceText } from "../../views/trace.ts";

export function run(call: Call): Outcome {
  const prefixes = [...new Set(call.list("prefix")?.map((prefix) => prefix.toUpperCase().replace(/-$/, "")))];
  const invalid = prefixes.find((prefix) => !/^[A-Z]+(?:-[A-Z]+)*$/.test(prefix));
  if (invalid !== undefined) {
    const hint = "Give the letters of an id, such as FR or UX-DR.";
    throw new UsageError(`Cannot use "${invalid}" for --prefix`, { hint });
  }
  if (call.has("stories") && call.args.length === 1) {
    throw new UsageError("Cannot look for stories: no TARGET is named", { hint: "Name the epics after the source." });
  }
  if (call.has("goals") && call.args.length > 1) {
    throw new UsageError("Cannot use --goals with a TARGET", { hint: "Name only the PRD." });
  }
  const project = call.projectIfAny();
  const [source, ...targets] = call.args.map((path) => readDocument(resolveDocumentPath(path, project)));
  const path = toPosix(source.path);
  if (call.has("goals")) return goalOutcome(path, traceGoals(source, prefixes));
  const trace = traceRequirements(source, targets, { prefixes, storiesOnly: call.has("stories") });
  const findings = traceFindings(trace);
  const ok = !findings.length;
  const summary = `In all: ${trace.duplicates.length} duplicate, ${trace.uncited.length} uncited, ` +
    `${trace.undefined.length} undefined.`;
  return {
    json: { ok, path, ...trace, findings },
    text: () => traceText(trace, targets.length > 0),
    summary,
    exitCode: ok ? 0 : 1,
  };
}

function goalOutcome(path: string, trace: GoalTrace): Outcome {
  const findings = goalFindings(trace, { file: path });
  const ok = !findings.length;
  const summary = `In all: ${trace.unmoved.length} unmoved, ${trace.duplicates.length} duplicate, ` +
    `${trace.undefined.length} undefined.`;
  return { json: { ok, path, ...trace, findings }, text: () => goalTraceText(trace), summary, exitCode: ok ? 0 : 1 };
}
