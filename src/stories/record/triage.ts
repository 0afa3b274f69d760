// Logs what became of each finding of a build's review, and records the deferred ones.

import { basename } from "node:path";
import { projectLocations } from "../../config/locations.ts";
import type { Project } from "../../config/project.ts";
import { splitLines } from "../../formats/lines.ts";
import { tableCells } from "../../markdown/table_row.ts";
import { deferWork, type JudgedFinding, parseJudgedFinding } from "../../review/mod.ts";
import { isUnattended, type WorkFile } from "../../sprint/mod.ts";
import { localDate } from "../../system/clock.ts";
import { openSpec } from "../spec_set.ts";
import { saveTogether, withStatus, withStoryIndex } from "../transition.ts";
import { withDeferred, withFollowUp } from "../unattended/fields.ts";
import { keepReviewOrder } from "./review_order.ts";
import { lastSection, TRIAGE_LOG, withAddition } from "./sections.ts";

interface Triage {
  spec: WorkFile;
  /** As logged: one that the log already had is `carried`. */
  rows: JudgedFinding[];
  /** The file that took the deferred findings. */
  deferredTo: string;
}

const ANY_ACTION = ["patch", "defer", "reject", "bad_spec", "intent_gap", "carried"];
/** What may be done about a finding with each verdict. Nothing is changed for one that is not shown to be real. */
const ACTIONS = new Map([
  ["high", ANY_ACTION],
  ["medium", ANY_ACTION],
  ["low", ANY_ACTION],
  ["maybe-false", ["defer", "reject", "carried"]],
  ["false", ["reject", "carried"]],
]);

/** Adds one pass to the spec's log. Each line of `texts` is a row, and no row at all is a clean pass. */
export function triageSpec(project: Project, path: string, texts: readonly string[], dryRun: boolean): Triage {
  const given = texts.flatMap((text) => splitLines(text)).filter((line) => line.trim()).map((line) =>
    parseJudgedFinding(line, ACTIONS)
  );
  return withStoryIndex(project, (index) => {
    const spec = openSpec(index, path);
    const log = lastSection(spec.text, TRIAGE_LOG)?.text ?? "";
    const rows = withRepeatsCarried(given, log);
    const deferred = rows.filter(({ action }) => action === "defer");
    let text = withAddition(withStatus(spec, spec.status, keepReviewOrder(spec)), TRIAGE_LOG, formatPass(rows, log));
    const deferredTo = isUnattended(spec) ? spec.path : projectLocations(project).deferredWork;
    if (isUnattended(spec)) text = withFollowUp(withDeferred(text, spec.path, deferred), rows);
    else if (deferred.length) {
      const items = deferred.map(({ place, finding, evidence }) => ({ summary: `${place}: ${finding}`, evidence }));
      deferWork(deferredTo, basename(spec.path), items, dryRun);
    }
    saveTogether(index, [{ file: spec, text }], undefined, dryRun);
    return { spec, rows, deferredTo };
  });
}

/** A row repeats another when its place, its words and its action are the same. A changed mind is no repeat. */
function withRepeatsCarried(rows: readonly JudgedFinding[], log: string): JudgedFinding[] {
  const identity = (...cells: string[]): string => cells.join("\n").toLowerCase();
  const seen = new Set(splitLines(log).map((line) => identity(...tableCells(line)?.slice(1, 4) ?? [])));
  return rows.map((row) => {
    const own = identity(row.action, row.place, row.finding);
    if (seen.has(own)) return { ...row, action: "carried" };
    seen.add(own);
    return row;
  });
}

function formatPass(rows: readonly JudgedFinding[], log: string): string {
  const heading = `### Pass ${(log.match(/^### /gm)?.length ?? 0) + 1} (${localDate()})`;
  if (!rows.length) return `${heading}\n\nThe review found nothing.`;
  const lines = rows.map(({ verdict, action, place, finding, evidence }) =>
    `| ${[verdict, action, place, finding, evidence].map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`
  );
  return [heading, "", "| Verdict | Action | Place | Finding | Evidence |", "|---|---|---|---|---|", ...lines].join(
    "\n",
  );
}
