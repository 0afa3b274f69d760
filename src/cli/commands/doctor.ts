import { requireProject } from "../../config/project.ts";
import { doctor, fixProject } from "../../doctor/mod.ts";
import { requireInstallRoot } from "../../install/request/selection.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";
import { findingLines, findingTotals, fixedLines } from "../views/findings.ts";
import { changeOptions } from "../views/install_flags.ts";

export async function run(call: Call): Promise<Outcome> {
  const { directory } = changeOptions(call);
  const project = requireProject(directory && requireInstallRoot(directory));
  const result = call.has("fix") ? await fixProject(project) : doctor(project);
  const { ok, findings, fixed } = result;
  const { color } = call.terminal;
  const totals = findings.length ? `${findingTotals(findings)}.` : "All is sound.";
  const text = [...fixedLines(fixed, color), ...findingLines(findings, color), totals];
  return { json: result, text: text.join("\n"), exitCode: ok ? 0 : 1 };
}
