import { requireProject } from "../../config/project.ts";
import { doctor, fixProject, isFixable } from "../../doctor/mod.ts";
import { requireInstallRoot } from "../../install/request/selection.ts";
import type { Finding } from "../../system/finding.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";
import { findingLines, findingTotals, fixedLines } from "../views/findings.ts";
import { groupedLines } from "../views/grouped_findings.ts";
import { changeOptions } from "../views/install/flags.ts";

const SCREEN_HEIGHT = 23;
const MENDING_HEIGHT = 10;

export async function run(call: Call): Promise<Outcome> {
  const { directory, dryRun = false } = changeOptions(call);
  const project = requireProject(directory && requireInstallRoot(directory));
  const result = call.has("fix") && !dryRun ? await fixProject(project) : doctor(project);
  const { ok, findings, fixed } = result;
  const { color } = call.terminal;
  const totals = findings.length ? `${findingTotals(findings)}.` : "All is sound.";
  const wouldFix = call.has("fix") && dryRun ? findings.filter(isFixable) : [];
  const show = (list: Finding[], height: number, linesOf: typeof fixedLines): string[] =>
    call.has("all") ? linesOf(list, color) : groupedLines(list, height, (some) => linesOf(some, color));
  const mended = show(fixed, MENDING_HEIGHT, fixedLines);
  const toMend = wouldFix.length ? ["Would try to mend:", ...show(wouldFix, MENDING_HEIGHT, findingLines)] : [];
  const room = SCREEN_HEIGHT - mended.length - toMend.length - 1;
  const text = [...mended, ...show(findings, room, findingLines), totals, ...toMend];
  return {
    json: { ...result, ...call.has("fix") && { dry_run: dryRun, would_fix: wouldFix } },
    text: text.join("\n"),
    exitCode: ok ? 0 : 1,
  };
}
