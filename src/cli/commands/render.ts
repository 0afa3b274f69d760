import { locateSkill } from "../../config/resolve.ts";
import { renderSkill } from "../../render/render.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";

export function run(call: Call): Outcome {
  const { project, skill } = locateSkill(call.value("skill")!, call.value("project-root"));
  const rendered = renderSkill(project, skill, { lenient: call.has("lenient") });
  for (const warning of rendered.warnings) call.warn(warning);
  return { json: { ok: true, ...rendered }, text: `read and follow ${rendered.workflow}` };
}
