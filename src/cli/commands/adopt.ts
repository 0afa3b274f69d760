import { plural } from "../../formats/words.ts";
import { adopt, type AdoptResult } from "../../install/migrate/adopt.ts";
import { describeScripts } from "../../install/migrate/python_needs.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";
import { columns } from "../layout.ts";
import { printAccount } from "../views/install/account.ts";
import { describeModules, showChanges } from "../views/install/changes.ts";
import { changeOptions, mayAsk } from "../views/install/flags.ts";

export async function run(call: Call): Promise<Outcome> {
  const options = { ...changeOptions(call), command: call.value("command") };
  const preview = mayAsk(call) && !options.dryRun ? adopt({ ...options, dryRun: true }) : undefined;
  if (preview?.changes.length) {
    printAccount(call, preview.account);
    const { confirmOrCancel } = await import("../views/install/prompts.ts");
    confirmOrCancel(`Adopt ${preview.project_root}, changing ${plural(preview.changes.length, "file")}?`, true);
  }
  const result = adopt(options);

  if (!preview && result.changes.length) printAccount(call, result.account);
  for (const warning of result.warnings) call.warn(warning);
  const done = `Adopted ${describeModules(result.modules)} in ${result.project_root}.`;
  const unchanged = `Nothing to adopt: ${result.project_root} is already Troupe's.`;
  // The account names the edited files.
  const kept = result.kept.filter(({ reason }) => reason !== "edited");
  const { text } = showChanges(call, { ...result, kept }, done, unchanged);
  return { json: { ok: true, ...result }, text: () => [text(), ...options.diff ? [] : summary(result)].join("\n\n") };
}

function summary({ needs_python, override_calls }: AdoptResult): string[] {
  const sections: [string, string[][]][] = [
    ["These skills still need Python:", needs_python.map((need) => [need.skill, describeScripts(need)])],
    [
      "These overrides call a Python helper, and are yours to change:",
      override_calls.map(({ path, line, replacement }) => [`${path}:${line}`, `write \`${replacement}\``]),
    ],
  ];
  const shown = sections.filter(([, rows]) => rows.length).map(([title, rows]) => `${title}\n${columns(rows, "  ")}`);
  return needs_python.length ? shown : [...shown, "No skill needs Python."];
}
