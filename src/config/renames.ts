// The one table of counterparts: which skill does the work of which in another version of BMad Method.

import { basename } from "node:path";

interface Replaced {
  /** The older skills that end in the same result as the new one. */
  same: string[];
  /** Those that it took in, and that end in something else: a story file, say, and not working code. */
  absorbed?: string[];
}

/** Each skill of BMad Method 6.12, and the skills of 6.5 that it replaced. */
const REPLACED: Record<string, Replaced> = {
  "build": { same: ["quick-dev", "dev-story"], absorbed: ["create-story"] },
  "build-auto": { same: ["dev-auto"] },
  "walkthrough": { same: ["checkpoint-preview"] },
  "sprint-planning": { same: [], absorbed: ["sprint-status", "check-implementation-readiness"] },
  "prd": { same: ["create-prd", "edit-prd"], absorbed: ["validate-prd"] },
  "architecture": { same: ["create-architecture"] },
  "ux": { same: ["create-ux-design"] },
  "spec": { same: [], absorbed: ["distillator"] },
  "deep-recon": { same: ["market-research", "domain-research", "technical-research"] },
  "project-context": { same: ["generate-project-context"], absorbed: ["document-project"] },
  "review": {
    same: [
      "editorial-review",
      "editorial-review-prose",
      "editorial-review-structure",
      "review-adversarial-general",
      "review-edge-case-hunter",
      "review-verification-gap",
    ],
  },
};

/** Skills of 6.5, and what did their work before 6.3. No override has these names, as there were no overrides yet. */
const EARLY_NAMES: Record<string, string[]> = {
  "agent-dev": ["agent-sm", "agent-qa", "agent-quick-flow-solo-dev"],
  "agent-builder": ["create-agent", "edit-agent"],
  "module-builder": ["create-module", "edit-module"],
  "workflow-builder": ["create-workflow", "edit-workflow"],
  "check-implementation-readiness": ["solutioning-gate-check"],
  "help": ["master", "workflow-init", "workflow-status"],
  "product-brief": ["create-product-brief", "product-brief-preview"],
  "qa-generate-e2e-tests": ["qa-automate"],
  "quick-dev": ["quick-spec", "quick-dev-new-preview", "create-tech-spec"],
};

/** The skills that this one replaced, or the one that replaced it; the closest match first. */
export function otherNames(skill: string): string[] {
  for (const [name, { same, absorbed = [] }] of Object.entries(REPLACED)) {
    const replaced = [...same, ...absorbed].map(idOf);
    if (skill === idOf(name)) return replaced;
    if (replaced.includes(skill)) return [idOf(name)];
  }
  return [];
}

/** The other name of this skill that an override file was written for, if it was. */
export function writtenFor(skill: string, file: string): string | undefined {
  return otherNames(skill).find((name) => basename(file).startsWith(`${name}.`));
}

/** Whether one of two skills replaced the other, and both end in the same result. */
export function endInSameResult(one: string, other: string): boolean {
  const replaced = (newer: string, older: string): boolean =>
    Object.entries(REPLACED).some(([name, { same }]) => idOf(name) === newer && same.map(idOf).includes(older));
  return replaced(one, other) || replaced(other, one);
}

/** The skills among those `available` that do this one's work: itself, or else what it is called in their version. */
export function counterparts(skill: string, available: ReadonlySet<string>): string[] {
  if (available.has(skill)) return [skill];
  const others = otherNames(skill).filter((name) => available.has(name));
  // A skill that only took others in does more than they do, so they cannot stand in for it.
  const isNewer = Object.keys(REPLACED).map(idOf).includes(skill);
  if (others.length && (!isNewer || others.some((name) => endInSameResult(skill, name)))) return others;
  const later = Object.keys(EARLY_NAMES).find((name) => EARLY_NAMES[name].map(idOf).includes(skill));
  return later ? counterparts(idOf(later), available) : [];
}

function idOf(name: string): string {
  return `bmad-${name}`;
}
