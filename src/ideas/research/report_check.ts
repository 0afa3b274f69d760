// Checks a research report against its own table of sources, and against the claims in its log.

import { join } from "node:path";
import { logOfDocument } from "../../documents/mod.ts";
import { readTextIfPresent } from "../../fs/read.ts";
import { isFolder } from "../../fs/stat.ts";
import { readDocumentFile } from "../../markdown/files.ts";
import { parseFrontMatter } from "../../markdown/front_matter_yaml.ts";
import { withoutCode } from "../../markdown/prose.ts";
import { TroupeError } from "../../system/errors.ts";
import { errorAt, type Finding, warningAt } from "../../system/finding.ts";
import { markersOutside, type NumberAt, numberedRows, type SourceRow } from "./citations.ts";
import { readLedger } from "./claims.ts";
import { type DatedClaim, readWindows, type Windows, withRecheck } from "./freshness.ts";
import { dayIn } from "./recheck.ts";

export const CLAIM_STATUSES = ["verified", "unverified", "disputed", "overturned"];
const REPORT_NAME = "research.md";

/** Each message goes on with the claims that it is about. */
const WARNINGS = {
  "unlogged-source": {
    start: "The log has no claim for",
    hint: "Log each as: (claim) ref=[n] status=S class=C pub=YYYY-MM — text.",
  },
  "overturned-source": {
    start: "The report still lists the overturned",
    hint: "Make sure that no conclusion rests on it.",
  },
  "claim-status": {
    start: "No known status is logged for",
    hint: `Log it again as one of: ${CLAIM_STATUSES.join(", ")}.`,
  },
  "undated-claim": {
    start: "No date of publication is logged for",
    hint: "Its age cannot be judged. If the source has a date, log the claim again with pub=YYYY-MM.",
  },
  "no-window": {
    start: "No limit of age is set for the class of",
    hint: "Add CLASS=MONTHS to the report's field freshness, or give --window.",
  },
};

type ClaimPlace = Pick<DatedClaim, "ref" | "line">;

export interface ResearchCheck {
  report: string;
  /** Absent if the report has no log. */
  log?: string;
  sources: number;
  claims: DatedClaim[];
  findings: Finding[];
}

/** `path` is a report or its run folder. `windows` lie over those in the report's `freshness` field. */
export function checkResearch(path: string, windows: Windows, today: string): ResearchCheck {
  const { path: report, text } = readDocumentFile(isFolder(path) ? join(path, REPORT_NAME) : path);
  const rows = sourceRows(text);
  const markers = markersOutside(withoutCode(text), rows);
  const log = readTextIfPresent(logOfDocument(report));
  const allWindows = new Map([...windowsOfReport(text, report), ...windows]);
  const claims = readLedger(log?.text ?? "").claims.map((claim) => withRecheck(claim, allWindows, today));

  const findings = citationFindings(report, rows, markers);
  if (log) findings.push(...rowFindings(report, rows, claims), ...claimFindings(log.path, claims, allWindows));
  return { report, log: log?.path, sources: rows.length, claims, findings };
}

/** The rows that start with `[n]`. With none, the last run of numbered rows, since a ranking has numbers too. */
function sourceRows(report: string): SourceRow[] {
  const rows = numberedRows(report);
  if (rows.some(({ bracketed }) => bracketed)) return rows.filter(({ bracketed }) => bracketed);
  const last = rows.slice(rows.findLastIndex(({ line }, index) => rows[index - 1]?.line !== line - 1));
  return last.some(({ cells }) => cells.some((cell) => /:\/\/|\]\(/.test(cell))) ? last : [];
}

function windowsOfReport(text: string, file: string): Windows {
  const { freshness = "" } = parseFrontMatter(text, file).fields;
  if (typeof freshness === "string") return readWindows(freshness, "the field freshness", file);
  const hint = 'Write it as freshness: "price=3, size=18".';
  throw new TroupeError("Cannot read the field freshness: it is not text", { file, hint });
}

function citationFindings(file: string, rows: readonly SourceRow[], markers: readonly NumberAt[]): Finding[] {
  const listed = Map.groupBy(rows, ({ number }) => number);
  const cited = Map.groupBy(markers, ({ number }) => number);
  const findings: Finding[] = [];
  for (const [number, [{ line }]] of cited) {
    if (listed.has(number)) continue;
    const hint = "Add its row to the table of sources, or take the citation out.";
    findings.push(errorAt({ file, line }, "dangling-citation", `[${number}] is cited, and is not a source`, hint));
  }
  for (const [number, [{ line }, second]] of listed) {
    if (second) {
      const hint = "Give each row a number of its own.";
      findings.push(errorAt({ file, line: second.line }, "duplicate-source", `[${number}] is listed twice`, hint));
    }
    if (!cited.has(number)) {
      const hint = "Cite it where it is used, or take its row out. Write two citations as [1][2].";
      findings.push(errorAt({ file, line }, "uncited-source", `[${number}] is listed, and never cited`, hint));
    }
  }
  return findings;
}

/** Compares the report's rows with what the log says of them. */
function rowFindings(file: string, rows: readonly SourceRow[], claims: readonly DatedClaim[]): Finding[] {
  const statuses = new Map(claims.map(({ ref, status }) => [ref, status]));
  const places = rows.map(({ number, line }) => ({ ref: number, line }));
  return [
    ...oneWarning(file, "unlogged-source", places.filter(({ ref }) => !statuses.has(ref))),
    ...oneWarning(file, "overturned-source", places.filter(({ ref }) => statuses.get(ref) === "overturned")),
  ];
}

function claimFindings(log: string, claims: readonly DatedClaim[], windows: Windows): Finding[] {
  const standing = claims.filter(({ status }) => status !== "overturned");
  return [
    ...oneWarning(log, "claim-status", claims.filter(({ status }) => !CLAIM_STATUSES.includes(status))),
    ...oneWarning(log, "undated-claim", standing.filter(({ published }) => !dayIn(published ?? ""))),
    ...oneWarning(log, "no-window", standing.filter((claim) => !windows.has(claim.class ?? ""))),
  ];
}

/** One warning that names all these claims, placed at the first. */
function oneWarning(file: string, rule: keyof typeof WARNINGS, claims: readonly ClaimPlace[]): Finding[] {
  if (!claims.length) return [];
  const { start, hint } = WARNINGS[rule];
  return [warningAt({ file, line: claims[0].line }, rule, `${start} ${claims.map(claimName).join(", ")}`, hint)];
}

/** Such as `[3]`. */
export function claimName({ ref, line }: ClaimPlace): string {
  return ref === undefined ? `line ${line}` : `[${ref}]`;
}
