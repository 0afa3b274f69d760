// Which report is the newest, and whether a readiness report lets the project go on.

import { basename } from "node:path";
import { compareText } from "../../formats/words.ts";
import { stat } from "../../fs/stat.ts";
import { compareNumbered } from "../../markdown/files.ts";
import { sectionsOf } from "../../markdown/sections.ts";
import { localDate } from "../../system/clock.ts";
import { readDocument } from "../document.ts";
import { readProgress } from "../progress.ts";

const DATE = /\d{4}-\d\d-\d\d/;
const NOT_A_PASS = /not[ _-]ready|needs[ _-]work|^(?:fail|concerns)\b/i;
/** A line or a heading such as `**Gate:** FAIL`. Its word may stand on the line below. */
const GATE_LINE =
  /^[#>*_ \t-]*(?:[\w ]{1,30} )?(?:[Gg]ate|[Vv]erdict|[Rr]esult)[\s:*_`—–-]{1,20}(PASS|CONCERNS|FAIL)\b/m;

/** The newest of these reports, as a list of one or none. */
export function newestReport(paths: readonly string[]): string[] {
  const dated = paths.map((path) => ({ path, date: dateOf(path) }));
  // Of one day, the full report outranks a saved gate, whose name has no date.
  const isNamedByDate = (path: string): number => Number(DATE.test(basename(path)));
  dated.sort((a, b) =>
    compareText(a.date, b.date) || isNamedByDate(a.path) - isNamedByDate(b.path) || compareNumbered(a.path, b.path)
  );
  return dated.slice(-1).map(({ path }) => path);
}

/** A readiness report's verdict or gate, unless it is a pass or the user has accepted it. */
export function failingVerdict(path: string): string | undefined {
  const { accepted, fields } = readProgress(path);
  if (accepted) return undefined;
  return NOT_A_PASS.exec(fields.verdict ?? fields.gate ?? verdictInText(path))?.[0];
}

/** The verdict of a report that has none in its front matter. */
function verdictInText(path: string): string {
  const { parts } = readDocument(path);
  const section = sectionsOf(...parts).findLast(({ heading }) => /readiness status|verdict/i.test(heading));
  const verdict = section?.own.replace(/^.*/, "").match(/not ready|needs work|ready/i)?.[0];
  const gate = GATE_LINE.exec(parts[0].text)?.[1];
  // Only a report of the older form has its date in its name.
  return (DATE.test(basename(path)) ? verdict ?? gate : gate ?? verdict) ?? "";
}

function dateOf(path: string): string {
  const { updated, date } = readProgress(path).fields;
  const written = DATE.exec([basename(path), updated, date].join(" "))?.[0];
  return written ?? localDate(stat(path)?.mtime ?? undefined);
}
