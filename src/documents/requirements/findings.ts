// What a trace found wrong, as findings.

import { errorAt, type Finding, type FindingLocation } from "../../system/finding.ts";
import type { GoalTrace } from "./goals.ts";
import type { Trace } from "./trace.ts";

export function traceFindings(trace: Trace): Finding[] {
  const uncited = new Set(trace.uncited);
  return [
    ...trace.duplicates.map(({ id, places }) =>
      errorAt(places[1], "duplicate-id", `${id} is defined more than once`, "Give this one the next free id.")
    ),
    ...trace.requirements.filter(({ id }) => uncited.has(id)).map(({ id, ...place }) =>
      errorAt(place, "uncited-id", `Nothing cites ${id}`, "Cite it where it is met, or retire it.")
    ),
    ...trace.undefined.map(({ id, retired, citations: [first] }) => {
      const message = `${id} is cited, but ${retired ? "retired" : "not defined"}`;
      return errorAt(first, "undefined-id", message, "Correct the id, or remove the citation.");
    }),
  ];
}

/** `document` is the place of what is missing altogether. */
export function goalFindings(trace: GoalTrace, document: FindingLocation): Finding[] {
  return [
    ...traceFindings(trace),
    ...trace.goals.filter(({ id }) => trace.unmoved.includes(id)).map(({ id, ...place }) =>
      errorAt(place, "unmoved-goal", `No requirement moves ${id}`, "Name the requirements that move it.")
    ),
    ...trace.missing.map((series) => {
      const hint = `Start a list item or a table row with ${series}1.`;
      return errorAt(document, "missing-goals", `The source defines no ${series} id`, hint);
    }),
  ];
}
