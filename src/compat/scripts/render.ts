import { UsageError } from "../../system/errors.ts";
import type { Script } from "../script.ts";
import { renderLikeBmad } from "./render_skill.ts";

/** A skill's own `render.py` takes no flags: it renders the folder that it is in. `--skill` can name that instead. */
export const SCRIPT: Script = {
  halt: "HALT and report to the user:",
  options: [{ name: "skill" }, { name: "project-root" }],
  run(args, folder) {
    const skill = args.value("skill") ?? folder;
    if (skill !== undefined) return renderLikeBmad(skill, args.value("project-root"), { hideLayerIds: true });
    throw new UsageError("Cannot tell which skill to render", {
      hint: "Name the script with its folder, as in `troupe compat SKILL/render.py`, or give --skill.",
    });
  },
};
