import { installWithHooks } from "../../install/install.ts";
import type { Hooks } from "../../install/options.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";
import { printAccount } from "../views/account.ts";
import { describeModules, showChanges } from "../views/changes.ts";
import { installOptions, mayAsk } from "../views/install_flags.ts";

const ALLOW_COMMANDS_HINT = "To let your tools run the skills' commands unasked: troupe update --allow-commands";

export async function run(call: Call, operation: "install" | "update" = "install"): Promise<Outcome> {
  const options = installOptions(call);
  const listed = call.value("list-options");
  if (call.has("list-tools") || listed !== undefined) {
    const { listOptions, listTools } = await import("../views/install_lists.ts");
    return call.has("list-tools") ? listTools() : await listOptions(listed, options);
  }

  const hooks: Hooks = { operation, progress: (text) => call.progress(text, true) };
  if (mayAsk(call) && !options.frozen && call.value("action") !== "quick-update") {
    Object.assign(hooks, (await import("../views/prompts.ts")).installPrompts(call, options));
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
  const offersRules = operation === "install" && result.allow_commands === null && !options.dryRun;
  return { json: { ok: true, ...result }, text: offersRules ? `${text()}\n${ALLOW_COMMANDS_HINT}` : text };
}
