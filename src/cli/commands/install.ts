import { type InstallResult, installWithHooks } from "../../install/install.ts";
import type { Hooks } from "../../install/options.ts";
import { toolOf } from "../../install/request/selection.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";
import { printAccount } from "../views/install/account.ts";
import { describeModules, showChanges } from "../views/install/changes.ts";
import { installOptions, mayAsk } from "../views/install/flags.ts";

const ALLOW_COMMANDS_HINT = "To let your tools run the skills' commands unasked: troupe update --allow-commands";

export async function run(call: Call, operation: "install" | "update" = "install"): Promise<Outcome> {
  let options = installOptions(call);
  const listed = call.value("list-options");
  if (call.has("list-tools") || listed !== undefined) {
    const { listOptions, listTools } = await import("../views/install/lists.ts");
    return call.has("list-tools") ? listTools() : await listOptions(listed, options);
  }

  const hooks: Hooks = { operation, progress: (text) => call.progress(text, true) };
  if (mayAsk(call) && !options.frozen && call.value("action") !== "quick-update") {
    const accepted = operation === "install" &&
      await (await import("../views/install/first_install.ts")).offerDefaults(call, options);
    if (accepted) options = accepted;
    else Object.assign(hooks, (await import("../views/install/prompts.ts")).installPrompts(call, options));
    if (operation === "update") {
      delete hooks.choose;
      delete hooks.askAllowCommands;
    }
  }
  const result = await installWithHooks(options, hooks);

  if (result.account) printAccount(call, result.account);
  for (const warning of result.warnings) call.warn(warning);
  for (const { from, to } of result.moves) call.note(`${options.dryRun ? "Would move" : "Moved"} ${from} to ${to}.`);
  const { project_root, tools, modules, notes } = result;
  const what = `${describeModules(modules)} for ${tools.join(", ") || "no tool"} in ${project_root}`;
  // The account names the edited files.
  const kept = result.kept.filter(({ path }) => !result.account?.edited.some((file) => file.path === path));
  const { text } = showChanges(call, { ...result, kept }, `Installed ${what}.`, `Up to date: ${what}.`);
  if (!options.dryRun) notes.forEach((note) => call.note(note));
  if (operation !== "install" || options.dryRun) return { json: { ok: true, ...result }, text };
  const next = nextThing(result);
  const lines = [text(), result.allow_commands === null && ALLOW_COMMANDS_HINT, `\n${next}`];
  return { json: { ok: true, ...result, next }, text: lines.filter(Boolean).join("\n") };
}

/** It goes by the installed skills alone: reading the project's documents is left to `troupe next`. */
function nextThing({ tools, modules }: InstallResult): string {
  const skills = modules.flatMap((module) => module.skills);
  const tool = tools.length === 1 ? toolOf(tools[0]).name : "your coding tool";
  const start = `Next: start ${tool} in the project, and ask for`;
  if (!skills.includes("bmad-help")) return `${start} a skill by name, such as ${skills[0]}.`;
  const build = skills.includes("bmad-build") ? ", or for bmad-build and a change that you want" : "";
  return `${start} bmad-help${build}.`;
}
