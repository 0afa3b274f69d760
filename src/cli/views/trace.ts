import type { GoalTrace } from "../../documents/requirements/goals.ts";
import type { Place, Trace } from "../../documents/requirements/trace.ts";
import { formatLocation } from "../../system/errors.ts";
import { columns } from "../layout.ts";

type List = [title: string, items: string[]];

export function traceText(trace: Trace, hasTargets: boolean): string {
  const cited = trace.requirements.filter(({ citations }) => citations.length)
    .map(({ id, citations }) => [id, citations.map(({ section }) => section).join("; ")]);
  const lists: List[] = [];
  if (!hasTargets) lists.push(["Defined", trace.requirements.map(({ id }) => id)]);
  if (trace.retired.length) lists.push(["Retired", trace.retired]);
  lists.push(duplicateList(trace));
  if (hasTargets) lists.push(["Uncited", trace.uncited], undefinedList(trace));
  const parts = [countsText(trace)];
  if (cited.length) parts.push(`Cited (${cited.length}):\n${columns(cited, "  ")}`);
  return [...parts, listsText(lists)].join("\n\n");
}

export function goalTraceText(trace: GoalTrace): string {
  const rows = trace.goals.map(({ id, movedBy }) => [id, movedBy.join(", ") || "none"]);
  const parts = [countsText(trace)];
  if (rows.length) parts.push(`Moved by:\n${columns(rows, "  ")}`);
  parts.push(listsText([["Unmoved", trace.unmoved], duplicateList(trace), undefinedList(trace)]));
  for (const series of trace.missing) {
    parts.push(`The source defines no ${series} id. Start a list item or a table row with ${series}1.`);
  }
  return parts.join("\n\n");
}

function countsText({ prefixes }: Trace): string {
  const rows = prefixes.map(({ prefix, count, retired, next }) => [
    prefix,
    `${count} defined${retired ? `, ${retired} retired` : ""}`,
    `next free: ${next}`,
  ]);
  return columns(rows) || "The source defines no requirement id, such as `- FR1: …`.";
}

function duplicateList({ duplicates }: Trace): List {
  return ["Duplicate", duplicates.map(({ id, places }) => `${id} (${placesText(places)})`)];
}

function undefinedList(trace: Trace): List {
  const items = trace.undefined
    .map(({ id, retired, citations }) => `${id} (${retired ? "retired; " : ""}${placesText(citations)})`);
  return ["Undefined", items];
}

function listsText(lists: readonly List[]): string {
  return columns(lists.map(([title, items]) => [`${title} (${items.length}):`, items.join(", ") || "none"]));
}

function placesText(places: readonly Place[]): string {
  return places.map(({ file, line }) => formatLocation(file, line)).join(", ");
}
