import { requireProject } from "../../config/project.ts";
import { doctor, fixProject } from "../../doctor/mod.ts";
import { printable } from "../../formats/printable.ts";
import { plural } from "../../formats/words.ts";
import { requireInstallRoot } from "../../install/request/selection.ts";
import { formatLocation } from "../../system/errors.ts";
import type { Finding } from "../../system/finding.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";
import { paint, type Style } from "../layout.ts";
import { changeOptions } from "../views/install_flags.ts";

export async function run(call: Call): Promise<Outcome> {
  const { directory } = changeOptions(call);
  const project = requireProject(directory && requireInstallRoot(directory));
  const result = call.has("fix") ? await fixProject(project) : doctor(project);
  const { ok, findings, fixed } = result;
  const headline = (label: string, style: Style, { file, line, message }: Finding): string =>
    `${paint(label, style, call.terminal.color)}: ${
      printable((file ? `${formatLocation(file, line)}: ` : "") + message)
    }`;
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const text = [
    ...fixed.map((finding) => headline("fixed", "green", finding)),
    ...findings.flatMap((finding, index) => [
      headline(finding.severity, finding.severity === "error" ? "red" : "yellow", finding),
      ...finding.hint === findings[index + 1]?.hint ? [] : [`  hint: ${printable(finding.hint)}`],
    ]),
    findings.length ? `${plural(errors, "error")}, ${plural(findings.length - errors, "warning")}.` : "All is sound.",
  ];
  return { json: result, text: text.join("\n"), exitCode: ok ? 0 : 1 };
}
