import { locateSkill } from "../../config/resolve.ts";
import { readStep } from "../../render/step.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";

export function run(call: Call): Outcome {
  const { project, skill } = locateSkill(call.args[0], call.value("project-root"));
  const step = readStep(project, skill, call.args[1], call.has("lenient"));
  call.warn(step.warnings);
  return { json: { ok: true, ...step }, text: step.text };
}
