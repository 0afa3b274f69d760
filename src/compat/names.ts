/** The reference's Python helpers that `troupe compat` stands in for. `render` is a skill's own `render.py`. */
export const COMPAT_SCRIPTS = [
  "resolve_customization",
  "resolve_config",
  "render_skill",
  "render",
  "memlog",
  "sprint_plan",
  "sprint_status",
  "git_evidence",
  "list_customizable_skills",
] as const;

export type CompatScript = typeof COMPAT_SCRIPTS[number];

/** The helper that a word names, with or without its folder and `.py`. */
export function compatScript(word: string): CompatScript | undefined {
  const name = word.replace(/^.*[\\/]/s, "").replace(/\.py$/, "");
  return COMPAT_SCRIPTS.find((script) => script === name);
}
