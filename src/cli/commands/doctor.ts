import { requireProject } from "../../config/project.ts";
import { doctor, fixProject, isFixable } from "../../doctor/mod.ts";
import { requireInstallRoot } from "../../install/request/selection.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";
import { findingLines, findingTotals, fixedLines } from "../views/findings.ts";
import { changeOptions } from "../views/install_flags.ts";

export async function run(call: Call): Promise<Outcome> {
  const { directory, dryRun = false } = changeOptions(call);
  const project = requireProject(directory && requireInstallRoot(directory));
  const result = call.has("fix") && !dryRun ? await fixProject(project) : doctor(project);
  const { ok, findings, fixed } = result;
  const { color } = call.terminal;
  const totals = findings.length ? `${findingTotals(findings)}.` : "All is sound.";
  const text = [...fixedLines(fixed, color), ...findingLines(findings, color), totals];
  const wouldFix = call.has("fix") && dryRun ? findings.filter(isFixable) : [];
  if (wouldFix.length) text.push("Would try to mend:", ...findingLines(wouldFix, color));
  return { json: { ...result, dry_run: dryRun, would_fix: wouldFix }, text: text.join("\n"), exitCode: ok ? 0 : 1 };
}
