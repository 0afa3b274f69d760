// Turns calls of BMad Method's Python helpers into calls of `troupe compat`.

import { COMPAT_SCRIPTS, type CompatScript, compatScript } from "../../compat/mod.ts";

/** Where a text stands, which decides what script a name in it means. */
export interface ScriptContext {
  /** The skill that holds the text, if one does. */
  skill?: string;
  /** The paths of that skill's files. */
  files: readonly string[];
  /** The scripts that someone has changed, by their path in the skill or from `_bmad/`. Troupe cannot stand in for those. */
  edited: readonly string[];
}

/** A Python script, as a text names it. */
interface Mention {
  /** With its runner and quotes. */
  text: string;
  offset: number;
  path: string;
  hasRunner: boolean;
}

export const SHARED_FOLDER = "_bmad/scripts";
const SHARED_HELPERS = ["resolve_customization", "resolve_config", "render_skill", "memlog"];

/** The other helpers, by the skill that ships each. In any other skill, such a file is some other program. */
const SKILL_HELPERS = new Map([
  ["bmad-sprint-planning", ["scripts/sprint_plan.py"]],
  ["bmad-retrospective", ["scripts/sprint_status.py", "scripts/git_evidence.py"]],
  ["bmad-customize", ["scripts/list_customizable_skills.py"]],
  ["bmad-advanced-elicitation", ["scripts/pick_methods.py"]],
  ["bmad-brainstorming", ["scripts/brain.py"]],
  ["bmad-architecture", ["scripts/lint_spine.py"]],
  ["bmad-review", ["scripts/word_metrics.py"]],
  ["bmad-party-mode", ["scripts/resolve_party.py"]],
  ["bmad-forge-idea", ["scripts/resolve_personas.py"]],
  ["bmad-deep-recon", ["scripts/recon_kit.py"]],
  ...["quick-dev", "dev-auto", "build", "build-auto"].map((
    name,
  ): [string, string[]] => [`bmad-${name}`, ["render.py"]]),
]);

/** These helpers run the resolvers, so a stand-in would pass over an edit to one of those too. */
const RESOLVER_CALLERS = ["resolve_party", "resolve_personas"];
const RESOLVER_PATHS = [`${SHARED_FOLDER}/resolve_config.py`, `${SHARED_FOLDER}/resolve_customization.py`];

/** Spaces, or a line continuation. */
const GAP = String.raw`(?:[ \t]|\\\r?\n)+`;
const UV_OPTION = String.raw`(?:(?:--(?:python|with|project|directory)|-p)${GAP}[^\s\x60]+|--?[\w=.-]*)`;
const UV = String.raw`uv${GAP}run(?:${GAP}${UV_OPTION}){0,8}`;
const PYTHON = String.raw`(?:[\w./]*/)?(?:python(?:3(?:\.\d+)?)?|py)(?:\.exe)?(?:${GAP}-[3BIsu][\w.]*){0,4}`;
/** A code span may be wrapped between the runner and the script. */
const RUNNER = String.raw`(?:${UV}(?:${GAP}${PYTHON})?|${PYTHON})(?:${GAP}|[ \t]*\r?\n[ \t]*)`;
/** Quotes go around the whole path, or around its first folder. */
const PATH = String.raw`(["']?)((?:"\{[\w-]+\}")?[\w{}<>$./\\-]*\.py)\b(?!\.\w)\2`;
const MENTION = new RegExp(String.raw`(?<![\w{}<>$./\\-])(${RUNNER})?${PATH}`, "g");

export function findMentions(text: string): Mention[] {
  return [...text.matchAll(MENTION)].map(({ 0: text, 1: runner, 3: path, index: offset }) => (
    { text, offset, path: path.replaceAll('"', "").replaceAll("\\", "/"), hasRunner: runner !== undefined }
  ));
}

/** The script that a path leads to: its path in the skill, or from `_bmad/`. A bare name is looked for in both. */
export function locateScript(path: string, { files }: Pick<ScriptContext, "files">): string | undefined {
  const shared = /(?:^|\/)(_bmad\/scripts\/[^/]+)$/.exec(path)?.[1];
  if (shared) return shared;
  const own = path.replace(/^(?:\{+(?:skill[-_](?:root|path|dir)|installed_path)\}+|\.)\//, "");
  if (files.includes(own)) return own;
  if (path.includes("/")) return undefined;
  return files.find((file) => file.endsWith(`/${path}`)) ??
    (SHARED_HELPERS.includes(compatScript(path) ?? "") ? `${SHARED_FOLDER}/${path}` : undefined);
}

/** The helper that `troupe compat` runs in place of a script that {@linkcode locateScript} found. */
export function standInFor(script: string, { skill = "", edited }: ScriptContext): CompatScript | undefined {
  const name = compatScript(script);
  const isHelper = script.startsWith(`${SHARED_FOLDER}/`)
    ? SHARED_HELPERS.includes(name ?? "")
    : SKILL_HELPERS.get(skill)?.includes(script);
  const runs = RESOLVER_CALLERS.includes(name ?? "") ? [script, ...RESOLVER_PATHS] : [script];
  return isHelper && !runs.some((path) => edited.includes(path)) ? name : undefined;
}

/** The text with `command compat` in place of each call of a helper. The call's own arguments stay as they are. */
export function replacePythonCalls(text: string, command: string, context: ScriptContext): string {
  let [done, copied] = ["", 0];
  for (const mention of findMentions(text)) {
    const script = locateScript(mention.path, context);
    const helper = script && standInFor(script, context);
    if (!helper || !isCall(mention, text)) continue;
    // `render.py` found its skill from its own location.
    done += `${text.slice(copied, mention.offset)}${command} compat ${helper}`;
    if (helper === "render") done += ' --skill "{skill-root}"';
    copied = mention.offset + mention.text.length;
  }
  return done + text.slice(copied);
}

/** The text with another command in the calls that {@linkcode replacePythonCalls} wrote. */
export function replaceCompatCommand(text: string, from: string, to: string): string {
  const call = String.raw`(?<![\w./\\-])${RegExp.escape(from)}(?= compat (?:${COMPAT_SCRIPTS.join("|")})\b)`;
  return text.replace(new RegExp(call, "g"), () => to);
}

/** Without a runner, a call starts a code span, or a line that goes on to a flag. */
function isCall({ text: written, offset, path, hasRunner }: Mention, text: string): boolean {
  if (hasRunner) return true;
  const before = text.slice(text.lastIndexOf("\n", offset) + 1, offset);
  const after = text.slice(offset + written.length, offset + written.length + 40);
  const continuesWithFlag = /^(?: +[a-z-]+)? +(?:--?\w|\\\r?\n)/.test(after);
  if (!before.endsWith("`")) return !before.trim() && continuesWithFlag;
  // Alone in its span, a path within the skill names a file. The other spellings name the program.
  return /^\s/.test(after) || (after[0] === "`" && (!path.includes("/") || path.includes(SHARED_FOLDER)));
}
