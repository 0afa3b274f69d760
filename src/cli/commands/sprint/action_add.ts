import { printable } from "../../../formats/printable.ts";
import { addAction } from "../../../sprint/actions.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { dryRunNote, sprintOptions } from "./options.ts";

export function run(call: Call): Outcome {
  const { item, changed } = addAction({
    ...sprintOptions(call),
    action: call.args[0],
    epic: call.value("epic")!,
    owner: call.value("owner"),
    ref: call.value("ref"),
  });
  return {
    json: { ok: true, dry_run: call.has("dry-run"), changed, item },
    text: [printable(`${changed ? "Added" : "Already listed as"} ${item.id}`), ...dryRunNote(call)].join("\n"),
  };
}
