import { setState } from "../../../sprint/set.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { rowLines } from "../../views/row_move.ts";
import { sprintOptions, writeOutcome } from "./options.ts";

export function run(call: Call): Outcome {
  const [story, state] = call.args;
  const result = setState({ ...sprintOptions(call), story, state, force: call.has("force") });
  return writeOutcome(call, result, rowLines(result));
}
