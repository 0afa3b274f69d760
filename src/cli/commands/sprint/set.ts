import { setState } from "../../../sprint/set.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { rowLines } from "../../views/row_move.ts";
import { boardJson, sprintOptions, writeOutcome } from "./options.ts";

export function run(call: Call): Outcome {
  const [story, state] = call.args;
  const strict = call.has("strict");
  const result = setState({ ...sprintOptions(call), story, state, force: call.has("force"), strict });
  for (const warning of result.warnings ?? []) call.warn(warning);
  const failed = strict && result.skipped === "needs-force";
  return { ...writeOutcome(call, { ...boardJson(result), ok: !failed }, rowLines(result)), exitCode: Number(failed) };
}
