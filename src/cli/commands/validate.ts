import { RULES, SEVERITIES, type Severity, validateSkills, type Validation } from "../../authoring/mod.ts";
import { plural } from "../../formats/words.ts";
import { relativePosix } from "../../fs/paths.ts";
import { errorsAmong } from "../../system/finding.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";
import type { Style } from "../layout.ts";
import { findingLines } from "../views/findings.ts";

const STYLES: Record<Severity, Style> = { CRITICAL: "red", HIGH: "red", MEDIUM: "yellow", LOW: "dim" };

/** How often a rule is shown, for each skill if it is an error, before the rest are only counted. */
const MAX_REPEATS = 3;

export function run(call: Call): Outcome {
  const result = validateSkills(call.args[0], call.has("project-root") ? call.project() : undefined);
  const ok = !errorsAmong(result.findings).length;
  // Beside our own fields, the JSON has those of BMad Method's validator, and that one's severities.
  const findings = result.findings.map(({ folder, rule, file, line = null, message, hint }) => {
    const [severity, title] = RULES[rule];
    const skill = relativePosix(Deno.cwd(), folder) || ".";
    const path = relativePosix(folder, file) || ".";
    return { skill, rule, title, severity, message, hint, file: path, line, detail: `${message}.`, fix: hint };
  });
  return {
    json: { ok, ...result, findings },
    text: () => [...listFindings(result, call), summary(result)].join("\n"),
    summary: summary(result),
    exitCode: call.has("strict") && !ok ? 1 : 0,
  };
}

function* listFindings({ findings }: Validation, call: Call): Generator<string> {
  const groups = Map.groupBy(
    findings,
    ({ folder, rule, severity }) => severity === "error" ? `${folder} ${rule}` : rule,
  );
  for (const group of groups.values()) {
    const shown = call.has("all") ? group : group.slice(0, MAX_REPEATS);
    const [severity] = RULES[group[0].rule];
    const label = { text: `${severity} ${group[0].rule}`, style: STYLES[severity] };
    yield* findingLines(shown, call.terminal.color, () => label);
    if (shown.length < group.length) yield `  and ${group.length - shown.length} more like it (--all lists them)`;
  }
  if (findings.length) yield "";
}

function summary({ skills, modules, findings }: Validation): string {
  const counts = SEVERITIES.flatMap((severity) => {
    const count = findings.filter(({ rule }) => RULES[rule][0] === severity).length;
    return count ? `${count} ${severity.toLowerCase()}` : [];
  });
  const checked = plural(skills, "skill") + (modules ? ` and ${plural(modules, "module")}` : "");
  return `Checked ${checked}: ${counts.join(", ") || "no findings"}.`;
}
