import { readSkillLayers } from "../../config/customization.ts";
import { selectKeys } from "../../config/layers.ts";
import { mergeLayers } from "../../config/merge.ts";
import { findProject } from "../../config/project.ts";
import { requireSkill, skillAt } from "../../config/skills.ts";
import type { Script } from "../script.ts";

/** Unlike `troupe resolve`, it settles for the skill's defaults when the named root is no project. */
export const SCRIPT: Script = {
  options: [
    { name: "skill", short: "s", required: true },
    { name: "project-root", short: "p" },
    { name: "key", short: "k" },
  ],
  run(args) {
    const [named, root] = [args.value("skill")!, args.value("project-root")];
    const project = findProject(root) ?? (root === undefined ? findProject(undefined, named) : undefined);
    const skill = project ? requireSkill(project, named) : skillAt(named);
    return {
      json: selectKeys(mergeLayers(readSkillLayers(project, skill)), args.values("key")),
      warnings: project || root === undefined ? [] : [`${root} has no _bmad folder, so no override applies`],
    };
  },
};
