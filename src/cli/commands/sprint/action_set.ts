import { printable } from "../../../formats/printable.ts";
import { setAction } from "../../../sprint/actions.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { dryRunNote, sprintOptions } from "./options.ts";

export function run(call: Call): Outcome {
  const [id, status] = call.args;
  const { item, changed } = setAction({ ...sprintOptions(call), id, status });
  return {
    json: { ok: true, dry_run: call.has("dry-run"), changed, item },
    text: [printable(`${item.id} is ${changed ? "now" : "already"} ${item.status}.`), ...dryRunNote(call)].join("\n"),
  };
}
