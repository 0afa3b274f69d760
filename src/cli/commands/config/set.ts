import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { runOverride } from "../../views/override.ts";

export function run(call: Call): Outcome {
  const [key, value] = call.args;
  return runOverride(call, call.project(), key, value);
}
