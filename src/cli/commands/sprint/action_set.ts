import { setAction } from "../../../sprint/actions.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { boardPath, sprintOptions, writeOutcome } from "./options.ts";

export function run(call: Call): Outcome {
  const [id, status] = call.args;
  const { item, changed } = setAction({ ...sprintOptions(call), id, status });
  return writeOutcome(call, { path: boardPath(call), changed, item }, [
    `${item.id} is ${changed ? "now" : "already"} ${item.status}.`,
  ]);
}
