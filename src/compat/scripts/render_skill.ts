import { locateSkill } from "../../config/resolve.ts";
import {
  ENTRY_FILE,
  invocationOf,
  type Rendered,
  type RenderOptions,
  renderSkill,
  stepCommand,
} from "../../render/mod.ts";
import { asTroupeError } from "../../system/errors.ts";
import type { Reply, Script } from "../script.ts";

export const SCRIPT: Script = {
  halt: "HALT:",
  options: [{ name: "project-root", required: true }, { name: "skill", required: true }],
  run: (args) => renderLikeBmad(args.value("skill")!, args.value("project-root")),
};

export function renderLikeBmad(named: string, projectRoot?: string, options?: RenderOptions): Reply {
  const { project, skill } = locateSkill(named, projectRoot);
  const render = (dryRun: boolean): Rendered =>
    renderSkill(project, skill, { keepProjectRoot: true, ...options, dryRun });
  try {
    const rendered = render(false);
    return {
      json: { ok: true, ...rendered },
      text: `read and follow ${rendered.workflow}`,
      warnings: rendered.warnings,
    };
  } catch (error) {
    // This fails again, unless only the writing failed. Then the skill can still start, as in a read-only sandbox.
    const rendered = render(true);
    const text = `run \`${stepCommand(invocationOf(project, skill), ENTRY_FILE)}\` and follow what it prints`;
    return { json: { ok: true, ...rendered, instruction: text }, text, warnings: [asTroupeError(error).message] };
  }
}
