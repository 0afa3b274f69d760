import { locateSkill } from "../../config/resolve.ts";
import { type RenderOptions, renderSkill } from "../../render/mod.ts";
import type { Reply, Script } from "../script.ts";

export const SCRIPT: Script = {
  halt: "HALT:",
  options: [{ name: "project-root", required: true }, { name: "skill", required: true }],
  run: (args) => renderLikeBmad(args.value("skill")!, args.value("project-root")),
};

export function renderLikeBmad(named: string, projectRoot?: string, options?: RenderOptions): Reply {
  const { project, skill } = locateSkill(named, projectRoot);
  const rendered = renderSkill(project, skill, { keepProjectRoot: true, ...options });
  return { json: { ok: true, ...rendered }, text: `read and follow ${rendered.workflow}` };
}
