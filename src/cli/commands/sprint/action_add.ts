import { addAction } from "../../../sprint/actions.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { boardPath, sprintOptions, writeOutcome } from "./options.ts";

export function run(call: Call): Outcome {
  const { item, changed } = addAction({
    ...sprintOptions(call),
    action: call.args[0],
    epic: call.value("epic")!,
    owner: call.value("owner"),
    ref: call.value("ref"),
  });
  return writeOutcome(call, { path: boardPath(call), changed, item }, [
    `${changed ? "Added" : "Already listed as"} ${item.id}`,
  ]);
}
