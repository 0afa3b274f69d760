import { plural } from "../../formats/words.ts";
import { installWithHooks } from "../../install/install.ts";
import type { Hooks } from "../../install/options.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";
import { showChanges } from "../views/changes.ts";
import { installOptions, mayAsk } from "../views/install_flags.ts";

export async function run(call: Call, command: "install" | "update" = "install"): Promise<Outcome> {
  const options = installOptions(call);
  if (call.has("list-tools") || call.has("list-options")) {
    const { listOptions, listTools } = await import("../views/install_lists.ts");
    return call.has("list-tools") ? listTools() : await listOptions(call.value("list-options")!, options);
  }

  const hooks: Hooks = { command, progress: (text) => call.progress(text, true) };
  if (mayAsk(call) && !options.frozen && call.value("action") !== "quick-update") {
    const { choose, ...questions } = (await import("../views/prompts.ts")).installPrompts(call, options);
    Object.assign(hooks, questions, command === "install" && { choose });
  }
  const result = await installWithHooks(options, hooks);

  for (const warning of result.warnings) call.warn(warning);
  for (const { from, to } of result.moves) call.note(`${options.dryRun ? "Would move" : "Moved"} ${from} to ${to}.`);
  const { project_root, tools, modules, notes } = result;
  const skills = plural(modules.flatMap(({ skills }) => skills).length, "skill");
  const codes = modules.map(({ code }) => code).join(", ");
  const what = `${skills} (${codes}) for ${tools.join(", ") || "no tool"} in ${project_root}`;
  const outcome = showChanges(call, result, `Installed ${what}.`, `Up to date: ${what}.`);
  if (!options.dryRun) notes.forEach((note) => call.note(note));
  return outcome;
}
