import { plural } from "../../formats/words.ts";
import { resolveInstallRoot } from "../../install/request/selection.ts";
import { uninstall } from "../../install/uninstall.ts";
import { UsageError } from "../../system/errors.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";
import { showChanges } from "../views/install/changes.ts";
import { changeOptions, mayAsk } from "../views/install/flags.ts";

export async function run(call: Call): Promise<Outcome> {
  const options = changeOptions(call);
  const count = options.dryRun || call.has("yes") ? 0 : uninstall({ ...options, dryRun: true }).changes.length;
  if (count && !mayAsk(call)) {
    throw new UsageError("Cannot uninstall without asking first", { hint: "Add --yes, or --dry-run to see the plan." });
  }
  if (count) {
    const { confirmOrCancel } = await import("../views/install/prompts.ts");
    confirmOrCancel(`Uninstall ${plural(count, "file")} from ${resolveInstallRoot(options.directory)}?`, false);
  }
  const done = "Uninstalled. Your answers, overrides and documents stay, and `troupe undo` brings the rest back.";
  const result = uninstall(options);
  call.warn(result.warnings);
  return showChanges(call, result, done, "Nothing is installed.");
}
