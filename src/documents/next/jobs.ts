// A job is what a row of the help catalogue does, whichever release named it. It is written `skill` or `skill:action`,
// with today's ids, so `bmad-validate-prd` and the `validate` row of `bmad-prd` are one job.

/** The job of each skill that was merged into another. */
const MERGED: ReadonlyMap<string, string> = new Map([
  ["bmad-market-research", "bmad-deep-recon:market"],
  ["bmad-domain-research", "bmad-deep-recon:domain"],
  ["bmad-technical-research", "bmad-deep-recon:technical"],
  ["bmad-create-prd", "bmad-prd"],
  ["bmad-validate-prd", "bmad-prd:validate"],
  ["bmad-edit-prd", "bmad-prd:update"],
  ["bmad-create-ux-design", "bmad-ux"],
  ["bmad-create-architecture", "bmad-architecture"],
  ["bmad-check-implementation-readiness", "bmad-sprint-planning:readiness"],
  ["bmad-sprint-status", "bmad-sprint-planning:status"],
  ["bmad-quick-dev", "bmad-build"],
  ["bmad-checkpoint-preview", "bmad-walkthrough"],
  ["bmad-generate-project-context", "bmad-project-context"],
  ["bmad-editorial-review-structure", "bmad-review:structure"],
  ["bmad-editorial-review-prose", "bmad-review:prose"],
  ["bmad-review-adversarial-general", "bmad-review:adversarial"],
  ["bmad-review-edge-case-hunter", "bmad-review:edge-case-hunter"],
]);

export function jobOf(skill: string, action = ""): string {
  return MERGED.get(skill) ?? (action ? `${skill}:${action}` : skill);
}

/** The skill that did this job before the merge, if there was one. */
export function olderSkillFor(job: string): string | undefined {
  return [...MERGED].find(([, merged]) => merged === job)?.[0];
}

/** The two parts of `skill:action`. The action may be empty. */
export function splitAction(name: string): { skill: string; action: string } {
  const [skill, action = ""] = name.split(":");
  return { skill, action };
}
