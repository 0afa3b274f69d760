// How each tool is told that a command may run unasked.

import type { JsonSet } from "../../formats/json/edit.ts";
import { toolOf } from "../request/selection.ts";

/** A settings file of the project, and the list in it that holds the rules. */
export interface RuleFile extends JsonSet {
  path: string;
  /** The rule for the command lines that start with `prefix`. */
  rule(prefix: string): string;
}

export const CLAUDE_RULES: RuleFile = {
  path: ".claude/settings.local.json",
  keys: ["permissions", "allow"],
  kind: "array",
  rule: (prefix) => `Bash(${prefix} *)`,
};

/** By tool. */
export const RULE_FILES = new Map<string, RuleFile>([
  ["claude-code", CLAUDE_RULES],
  ["github-copilot", {
    path: ".vscode/settings.json",
    keys: ["chat.tools.terminal.autoApprove"],
    kind: "object",
    rule: (prefix) => prefix,
  }],
]);

/** The tools that run the commands unasked as they are, and what to tell their users. */
const NO_RULE_NEEDED = new Map([
  ["codex", "Codex gets no rule, since one would lift its sandbox. Start it with `--sandbox workspace-write`."],
  ["opencode", "OpenCode needs no rule: it runs commands unasked."],
]);

/** The tools whose users paste more than a plain list. */
const OWN_SYNTAX = new Map([["gemini", geminiNote], ["github-copilot", copilotNote]]);

/** Where the list goes in a tool whose project setting would replace the user's own list. */
const PASTE_INTO = new Map([
  ["cursor", "`terminalAllowlist` in ~/.cursor/permissions.json"],
  ["roo", "the setting `roo-cline.allowedCommands`"],
]);

export function needsRules(tool: string): boolean {
  return !NO_RULE_NEEDED.has(tool);
}

/** Whether every tool reads the command as plain words in a rule, and not as a pattern or as several commands. */
export function fitsInRule(command: string): boolean {
  return !/[*?()[\]{},;|&<>$'#]/.test(command);
}

/** Says where the rules are, and what to paste into the tools that a project's settings do not cover. */
export function ruleNotes(tools: readonly string[], prefixes: readonly string[]): string[] {
  const files = tools.flatMap((tool) => RULE_FILES.get(tool)?.path ?? []);
  const notes = files.map((path) => `Rules for \`${prefixes[0]}\` and ${prefixes.length - 1} more commands: ${path}`);
  notes.push(...tools.flatMap((tool) => NO_RULE_NEEDED.get(tool) ?? OWN_SYNTAX.get(tool)?.(prefixes) ?? []));
  const places = tools.filter((tool) => needsRules(tool) && !RULE_FILES.has(tool) && !OWN_SYNTAX.has(tool))
    .map((tool) => `  ${toolOf(tool).name}: ${PASTE_INTO.get(tool) ?? "its list of allowed commands"}`);
  if (places.length) {
    const intro = "Troupe writes no rule for these tools. Paste the list below into:";
    notes.push([intro, ...places, quotedList(prefixes)].join("\n"));
  }
  return notes;
}

/** Gemini's project settings will not do: `tools.allowed` denies every other command, and `policyPaths` hides the user's. */
function geminiNote(prefixes: readonly string[]): string {
  return `Gemini CLI takes no project rule. Save this as ~/.gemini/policies/troupe.toml:

[[rule]]
toolName = "run_shell_command"
commandPrefix = [${quotedList(prefixes)}]
decision = "allow"
priority = 100
`;
}

function copilotNote(prefixes: readonly string[]): string {
  const rules = prefixes.map((prefix) => `shell(${prefix}:*)`).join(",");
  return `Copilot CLI takes no project rule. Start it with:\n  --allow-tool '${rules}'`;
}

function quotedList(prefixes: readonly string[]): string {
  return prefixes.map((prefix) => JSON.stringify(prefix)).join(", ");
}
