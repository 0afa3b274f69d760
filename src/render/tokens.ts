/** A place in a skill's Markdown that rendering fills in. */
export interface Token {
  /** `{{.key}}`, `{{config.a.b}}`, `{workflow.x}` or `[[bmad-snapshot:f.md]]`. */
  kind: "setting" | "config" | "workflow" | "snapshot";
  /** The key, the dotted path below `config` or `workflow`, or the file. */
  name: string;
  /** As written. */
  text: string;
  offset: number;
}

/** Each alternative has one group, in the order of `KINDS`. */
const TOKEN =
  /\{\{\.([\w-]+)\}\}|\{\{config\.([\w.-]+)\}\}|\{workflow\.([\w.-]+)\}|\[\[bmad-snapshot:([^[\]\r\n]+)\]\]/g;
const KINDS = ["setting", "config", "workflow", "snapshot"] as const;

/** The `{{.key}}` names that are worked out, not configured. */
export const DERIVED_SETTINGS = ["sprint_status", "deferred_work_file", "main_config"] as const;

export function findTokens(text: string): Token[] {
  return [...text.matchAll(TOKEN)].map((match) => {
    const [written, ...groups] = match;
    const group = groups.findIndex((name) => name !== undefined);
    return { kind: KINDS[group], name: groups[group], text: written, offset: match.index };
  });
}

/** Fills every token in one pass, so that inserted text is never scanned again. */
export function replaceTokens(text: string, fill: (token: Token) => string): string {
  let result = "";
  let copied = 0;
  for (const token of findTokens(text)) {
    result += text.slice(copied, token.offset) + fill(token);
    copied = token.offset + token.text.length;
  }
  return result + text.slice(copied);
}

/** Whether a skill's file, by its path within the skill, is rendered. */
export function isRendered(path: string): boolean {
  return path.endsWith(".md") && path !== "SKILL.md";
}

/** Whether a skill's file seeds documents, and is not itself followed. */
export function isTemplate(path: string): boolean {
  return path.slice(path.lastIndexOf("/") + 1).toLowerCase().includes("template");
}

/** The tokens that would put one machine's values into a template, and so into committed documents. */
export function tokensBarredFromTemplate(path: string, text: string): Token[] {
  return isTemplate(path) ? findTokens(text).filter(({ text }) => text.startsWith("{{")) : [];
}
