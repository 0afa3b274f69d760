import { locateSkill } from "../../config/resolve.ts";
import { mistakesFor } from "../../customize/mistakes.ts";
import { activateSkill } from "../../render/activate.ts";
import { briefing } from "../../render/briefing.ts";
import { formatLocation } from "../../system/errors.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";

export function run(call: Call): Outcome {
  const { project, skill } = locateSkill(call.args[0], call.value("project-root"));
  const activation = activateSkill(project, skill, { headless: call.has("headless"), lenient: call.has("lenient") });
  const mistakes = mistakesFor(project, skill).map(({ file, line, message, hint }) =>
    `${formatLocation(file!, line)}: ${message}. ${hint}`
  );
  const warnings = [...activation.warnings, ...mistakes];
  for (const warning of warnings) call.warn(warning);
  return { json: { ok: true, ...activation, warnings }, text: () => briefing(activation) };
}
