// The drafts of the three research skills that bmad-deep-recon replaced. Their paths and steps are not that skill's.

import { toPosix } from "../fs/paths.ts";
import type { SkillOutline } from "./skill_outline.ts";

const RESEARCH_SKILL = "bmad-deep-recon";
const OLDER_REPORT = /\/research\/(market|domain|technical)-[^/]*-research-[^/]*\.md$/;

/** The skill and step that carry such a draft on. Its first step made the plan, and the others are part of gathering. */
export function nextForOlderResearch(
  path: string,
  done: readonly string[],
  outlines: readonly SkillOutline[],
): { skill: string; step?: string } | undefined {
  const type = OLDER_REPORT.exec(toPosix(path))?.[1];
  if (!type) return undefined;
  const owner = outlines.find(({ skill }) => [RESEARCH_SKILL, `bmad-${type}-research`].includes(skill.name));
  // A project that was not updated still has the older skill, with its own steps.
  if (!owner?.steps.some(({ marks }) => marks.includes("gather"))) return undefined;
  const due = done.includes("gather") ? "write" : "gather";
  return {
    skill: owner.skill.name,
    step: owner.steps.find(({ marks }) => marks.includes(done.length ? due : "plan"))?.file,
  };
}
