/** Each skill of BMad Method 6.12, and the skills of 6.5 that it replaced. */
const REPLACED: Record<string, string[]> = {
  "build": ["quick-dev", "create-story", "dev-story"],
  "build-auto": ["dev-auto"],
  "walkthrough": ["checkpoint-preview"],
  "sprint-planning": ["sprint-status", "check-implementation-readiness"],
  "prd": ["create-prd", "edit-prd", "validate-prd"],
  "architecture": ["create-architecture"],
  "ux": ["create-ux-design"],
  "spec": ["distillator"],
  "deep-recon": ["market-research", "domain-research", "technical-research"],
  "project-context": ["document-project", "generate-project-context"],
  "review": [
    "editorial-review",
    "editorial-review-prose",
    "editorial-review-structure",
    "review-adversarial-general",
    "review-edge-case-hunter",
    "review-verification-gap",
  ],
};

/** The skills that this one replaced, or the one that replaced it; the closest match first. */
export function otherNames(skill: string): string[] {
  for (const [name, oldNames] of Object.entries(REPLACED)) {
    const replaced = oldNames.map((old) => `bmad-${old}`);
    if (skill === `bmad-${name}`) return replaced;
    if (replaced.includes(skill)) return [`bmad-${name}`];
  }
  return [];
}
