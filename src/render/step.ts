import { basename, join } from "node:path";
import type { Project } from "../config/project.ts";
import type { Skill } from "../config/skills.ts";
import { didYouMean } from "../formats/words.ts";
import { toPosix } from "../fs/paths.ts";
import { readText } from "../fs/read.ts";
import { TroupeError } from "../system/errors.ts";
import { readSkillContext, type SkillContext } from "./context.ts";
import { renderForAgent } from "./render.ts";
import { isTemplate } from "./tokens.ts";
import { recordRun } from "./trail.ts";

/** One file of a skill, as an agent should read it. */
export interface RenderedStep {
  skill: string;
  /** Relative to the skill's folder. */
  file: string;
  text: string;
  warnings: string[];
}

/** Renders one of a skill's files. `named` is its path within the skill, or any path by which a briefing gave it. */
export function readStep(project: Project, skill: Skill, named: string, lenient: boolean): RenderedStep {
  const source = readSkillContext(project, skill);
  const file = requireFile(source, named);
  const { context, rendered, warnings } = renderForAgent(source, { lenient });
  if (rendered.has(file) && !isTemplate(file)) recordRun(context, { step: file });
  return {
    skill: skill.name,
    file,
    text: rendered.get(file) ?? readText(join(context.source.folder, file)).text,
    warnings,
  };
}

function requireFile({ skill, files }: SkillContext, named: string): string {
  const path = named.replaceAll("\\", "/").replace(/^\.\//, "");
  const file = files.find((file) => file === path) ??
    files.find((file) => `/${path}`.endsWith(`/${skill.name}/${file}`) || file === `${path}.md`);
  if (file) return file;
  throw new TroupeError(`Cannot find "${toPosix(named)}": ${skill.name} has no such file`, {
    hint: didYouMean(basename(path), files) ?? `Its files are: ${files.join(", ")}.`,
  });
}
