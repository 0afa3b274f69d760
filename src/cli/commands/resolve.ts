import { resolveSkill } from "../../config/resolve.ts";
import type { Call } from "../call.ts";
import { asJson, type Outcome } from "../command.ts";

export function run(call: Call): Outcome {
  return asJson(resolveSkill(call.args[0], call.values("key"), call.value("project-root")));
}
