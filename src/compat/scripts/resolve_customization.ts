import { findProject } from "../../config/project.ts";
import { resolveSkillIn } from "../../config/resolve.ts";
import type { Script } from "../script.ts";

/** Unlike `troupe resolve`, it gives the skill's defaults when the named root is not a project. */
export const SCRIPT: Script = {
  options: [
    { name: "skill", short: "s", required: true },
    { name: "project-root", short: "p" },
    { name: "key", short: "k" },
  ],
  run(args) {
    const [named, root] = [args.value("skill")!, args.value("project-root")];
    const project = findProject(root) ?? (root === undefined ? findProject(undefined, named) : undefined);
    return {
      json: resolveSkillIn(project, named, args.values("key")),
      warnings: project || root === undefined ? [] : [`${root} has no _bmad folder, so no override applies`],
    };
  },
};
