import { locateSkill } from "../../config/resolve.ts";
import { mistakesFor } from "../../customize/mistakes.ts";
import { activateSkill } from "../../render/activate.ts";
import { briefing } from "../../render/briefing.ts";
import { findingSentence } from "../../system/finding.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";

export function run(call: Call): Outcome {
  const { project, skill } = locateSkill(call.args[0], call.value("project-root"));
  const activation = activateSkill(project, skill, call.has("headless"), call.has("lenient"));
  const warnings = [...activation.warnings, ...mistakesFor(project, skill).map(findingSentence)];
  for (const warning of warnings) call.warn(warning);
  return { json: { ok: true, ...activation, warnings }, text: () => briefing(activation) };
}
