import { plural } from "../../formats/words.ts";
import { resolveInstallRoot } from "../../install/request/selection.ts";
import { interruptedCommand } from "../../install/transaction/apply.ts";
import { undo } from "../../install/undo.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";
import { showChanges } from "../views/install/changes.ts";
import { changeOptions, mayAsk } from "../views/install/flags.ts";

export async function run(call: Call): Promise<Outcome> {
  const options = changeOptions(call);
  if (mayAsk(call) && !options.dryRun && !interruptedCommand(resolveInstallRoot(options.directory))) {
    const { undone, changes } = undo({ ...options, dryRun: true });
    const { confirmOrCancel } = await import("../views/install/prompts.ts");
    confirmOrCancel(`Take back the last ${undone} (${plural(changes.length, "file")})?`, true);
  }
  const result = undo(options);
  const done = `Took back the last ${result.undone}.`;
  return showChanges(call, result, done, result.rolled_back ? done : "Nothing is left to take back.");
}
