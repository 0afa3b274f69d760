/** The Python helpers that `troupe compat` stands in for, each imported on use. `render` is a skill's `render.py`. */
export const SCRIPT_LOADERS = {
  resolve_customization: () => import("./scripts/resolve_customization.ts"),
  resolve_config: () => import("./scripts/resolve_config.ts"),
  render_skill: () => import("./scripts/render_skill.ts"),
  render: () => import("./scripts/render.ts"),
  memlog: () => import("./scripts/memlog.ts"),
  sprint_plan: () => import("./scripts/sprint_plan.ts"),
  sprint_status: () => import("./scripts/sprint_status.ts"),
  git_evidence: () => import("./scripts/git_evidence.ts"),
  list_customizable_skills: () => import("./scripts/list_customizable_skills.ts"),
  pick_methods: () => import("./scripts/pick_methods.ts"),
  brain: () => import("./scripts/brain.ts"),
  lint_spine: () => import("./scripts/lint_spine.ts"),
  word_metrics: () => import("./scripts/word_metrics.ts"),
  resolve_party: () => import("./scripts/resolve_party.ts"),
  resolve_personas: () => import("./scripts/resolve_personas.ts"),
  recon_kit: () => import("./scripts/recon_kit.ts"),
};

export type CompatScript = keyof typeof SCRIPT_LOADERS;
export const COMPAT_SCRIPTS = Object.keys(SCRIPT_LOADERS) as readonly CompatScript[];

/** The helper that a word names, with or without its folder and `.py`. */
export function compatScript(word: string): CompatScript | undefined {
  const name = word.replace(/^.*[\\/]/s, "").replace(/\.py$/, "");
  return COMPAT_SCRIPTS.find((script) => script === name);
}
