import { resolveDocumentPath } from "../../../config/document_path.ts";
import { readDocument } from "../../../documents/document.ts";
import { type Place, type Trace, traceRequirements } from "../../../documents/requirements/trace.ts";
import { formatLocation, UsageError } from "../../../system/errors.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { columns } from "../../layout.ts";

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
  const project = call.projectIfAny();
  const [source, ...targets] = call.args.map((path) => readDocument(resolveDocumentPath(path, project)));
  const trace = traceRequirements(source, targets, { prefixes, storiesOnly: call.has("stories") });
  const ok = !(trace.duplicates.length || trace.uncited.length || trace.undefined.length);
  const summary = `In all: ${trace.duplicates.length} duplicate, ${trace.uncited.length} uncited, ` +
    `${trace.undefined.length} undefined.`;
  return {
    json: { ok, ...trace },
    text: () => layout(trace, targets.length > 0),
    summary,
    exitCode: ok ? 0 : 1,
  };
}

function layout(trace: Trace, hasTargets: boolean): string {
  const places = (all: Place[]): string => all.map(({ file, line }) => formatLocation(file, line)).join(", ");
  const counts = trace.prefixes.map(({ prefix, count, retired, next }) => [
    prefix,
    `${count} defined${retired ? `, ${retired} retired` : ""}`,
    `next free: ${next}`,
  ]);
  const cited = trace.requirements.filter(({ citations }) => citations.length)
    .map(({ id, citations }) => [id, citations.map(({ section }) => section).join("; ")]);
  const undefinedIds = trace.undefined
    .map(({ id, retired, citations }) => `${id} (${retired ? "retired; " : ""}${places(citations)})`);
  const lists: [title: string, items: string[]][] = [];
  if (!hasTargets) lists.push(["Defined", trace.requirements.map(({ id }) => id)]);
  if (trace.retired.length) lists.push(["Retired", trace.retired]);
  lists.push(["Duplicate", trace.duplicates.map((duplicate) => `${duplicate.id} (${places(duplicate.places)})`)]);
  if (hasTargets) lists.push(["Uncited", trace.uncited], ["Undefined", undefinedIds]);
  return [
    columns(counts) || "The source defines no requirement id, such as `- FR1: …`.",
    ...(cited.length ? [`Cited (${cited.length}):\n${columns(cited, "  ")}`] : []),
    columns(lists.map(([title, items]) => [`${title} (${items.length}):`, items.join(", ") || "none"])),
  ].join("\n\n");
}
