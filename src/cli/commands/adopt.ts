import { plural } from "../../formats/words.ts";
import { adopt, type AdoptResult } from "../../install/migrate/adopt.ts";
import { describeScripts } from "../../install/migrate/python_needs.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";
import { columns } from "../layout.ts";
import { describeModules, showChanges } from "../views/changes.ts";
import { changeOptions, mayAsk } from "../views/install_flags.ts";

export async function run(call: Call): Promise<Outcome> {
  const options = { ...changeOptions(call), command: call.value("command") };
  if (mayAsk(call) && !options.dryRun) {
    const { project_root, changes } = adopt({ ...options, dryRun: true });
    const { confirmOrCancel } = await import("../views/prompts.ts");
    if (changes.length) confirmOrCancel(`Adopt ${project_root}, changing ${plural(changes.length, "file")}?`, true);
  }
  const result = adopt(options);

  for (const warning of result.warnings) call.warn(warning);
  const done = `Adopted ${describeModules(result.modules)} in ${result.project_root}.`;
  const unchanged = `Nothing to adopt: ${result.project_root} is already Troupe's.`;
  // The summary names the edited files.
  const kept = result.kept.filter(({ reason }) => reason !== "edited");
  const { text } = showChanges(call, { ...result, kept }, done, unchanged);
  return { json: { ok: true, ...result }, text: () => [text(), ...options.diff ? [] : summary(result)].join("\n\n") };
}

function summary({ edited, needs_python, override_calls }: AdoptResult): string[] {
  const sections: [string, string[][]][] = [
    ["These files keep their edits, and are never replaced or removed without a backup:", edited.map((path) => [path])],
    ["These skills still need Python:", needs_python.map((need) => [need.skill, describeScripts(need)])],
    [
      "These overrides call a Python helper, and are yours to change:",
      override_calls.map(({ path, line, replacement }) => [`${path}:${line}`, `write \`${replacement}\``]),
    ],
  ];
  const shown = sections.filter(([, rows]) => rows.length).map(([title, rows]) => `${title}\n${columns(rows, "  ")}`);
  return needs_python.length ? shown : [...shown, "No skill needs Python."];
}
