import { resolveDocumentPath } from "../../../config/document_path.ts";
import { printable } from "../../../formats/printable.ts";
import { compareText, plural } from "../../../formats/words.ts";
import { displayPath, toPosix } from "../../../fs/paths.ts";
import { type DatedClaim, readWindows } from "../../../ideas/research/freshness.ts";
import { parseDay } from "../../../ideas/research/recheck.ts";
import { checkResearch, CLAIM_STATUSES, claimName } from "../../../ideas/research/report_check.ts";
import { localDate } from "../../../system/clock.ts";
import { errorsAmong, findingsJson } from "../../../system/finding.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { findingLines, findingTotals } from "../../views/findings.ts";

export function run(call: Call): Outcome {
  const today = parseDay(call.value("today") ?? localDate(), "--today");
  const windows = readWindows(call.values("window").join(" "), "--window");
  const path = resolveDocumentPath(call.args[0], call.projectIfAny());
  const { report, log, sources, claims, findings } = checkResearch(path, windows, today);

  const counts = CLAIM_STATUSES.map((status) =>
    [status, claims.filter((claim) => claim.status === status).length] as const
  );
  const stale = claims.filter((claim) => claim.stale);
  const nextRecheck = claims.flatMap((claim) => claim.stale ? [] : claim.recheck ?? []).sort(compareText).at(0);
  const ok = !errorsAmong(findings).length;
  const summary = printable(`${displayPath(report)}: ${plural(sources, "source")}, ${findingTotals(findings)}.`);

  const lines = [...findingLines(findings, call.terminal.color), ...stale.map(staleLine)];
  if (log) {
    const tally = counts.map(([status, count]) => `${count} ${status}`).join(", ");
    lines.push(`${plural(claims.length, "claim")}: ${tally}. ${stale.length} stale.`);
  } else lines.push("It has no log, so no claim is counted or dated.");
  if (nextRecheck) lines.push(`The next one goes stale on ${nextRecheck}.`);
  return {
    json: {
      ok,
      path: toPosix(report),
      memlog: log ? toPosix(log) : null,
      today,
      sources,
      counts: { ...Object.fromEntries(counts), total: claims.length, stale: stale.length },
      next_recheck: nextRecheck ?? null,
      claims,
      findings: findingsJson(findings),
    },
    text: [...lines, summary].join("\n"),
    summary,
    exitCode: ok ? 0 : 1,
  };
}

function staleLine(claim: DatedClaim): string {
  return printable(`Stale since ${claim.recheck}: ${claimName(claim)} (${claim.class}) ${claim.text}`);
}
