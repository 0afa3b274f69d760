import { locateSkill } from "../../config/resolve.ts";
import { renderSkill } from "../../render/render.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";

export function run(call: Call): Outcome {
  const { project, skill } = locateSkill(call.args[0], call.value("project-root"));
  const dryRun = call.has("dry-run");
  const rendered = renderSkill(project, skill, { lenient: call.has("lenient"), dryRun });
  call.warn(rendered.warnings);
  const text = dryRun
    ? `Would write to ${rendered.folder}:\n${rendered.files.map((file) => `  ${file}`).join("\n")}`
    : `read and follow ${rendered.workflow}`;
  return { json: { ok: true, ...rendered, dry_run: dryRun }, text };
}
