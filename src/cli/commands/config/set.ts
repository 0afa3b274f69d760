import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { override } from "../../views/override.ts";

export function run(call: Call): Outcome {
  const [key, value] = call.args;
  return override(call, call.project(), undefined, key, value);
}
