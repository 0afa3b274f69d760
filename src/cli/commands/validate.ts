import { posix } from "node:path";
import { SEVERITIES, type Severity, validateSkills, type Validation } from "../../authoring/mod.ts";
import { printable } from "../../formats/printable.ts";
import { plural } from "../../formats/words.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";
import { paint, type Style } from "../layout.ts";

const STYLES: Record<Severity, Style> = { CRITICAL: "red", HIGH: "red", MEDIUM: "yellow", LOW: "dim" };

/** How often one rule is shown for one skill before the rest are only counted. */
const MOST_REPEATS = 3;

export function run(call: Call): Outcome {
  const result = validateSkills(call.args[0], call.has("project-root") ? call.project() : undefined);
  return {
    json: result,
    text: () => [...listFindings(result, call), summary(result)].join("\n"),
    exitCode: call.has("strict") && !result.ok ? 1 : 0,
  };
}

function* listFindings({ findings }: Validation, call: Call): Generator<string> {
  for (const group of Map.groupBy(findings, ({ skill, rule }) => `${skill} ${rule}`).values()) {
    const shown = call.has("all") ? group : group.slice(0, MOST_REPEATS);
    for (const [index, { skill, rule, severity, file, line, detail, fix }] of shown.entries()) {
      const where = printable(posix.join(skill, file)) + (line ? `:${line}` : "");
      yield `${where}: ${paint(`${severity} ${rule}`, STYLES[severity], call.terminal.color)} ${printable(detail)}`;
      if (fix !== shown[index + 1]?.fix) yield `  fix: ${printable(fix)}`;
    }
    if (shown.length < group.length) yield `  and ${group.length - shown.length} more like it (--all lists them)`;
  }
  if (findings.length) yield "";
}

function summary({ skills, modules, findings }: Validation): string {
  const counts = SEVERITIES.flatMap((severity) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return count ? `${count} ${severity.toLowerCase()}` : [];
  });
  const checked = plural(skills, "skill") + (modules ? ` and ${plural(modules, "module")}` : "");
  return `Checked ${checked}: ${counts.join(", ") || "no findings"}.`;
}
