import type { Finding } from "../system/finding.ts";

/** The severities of BMad Method's validator, worst first. The first two are errors, and the others warnings. */
export const SEVERITIES = ["CRITICAL", "HIGH", "MEDIUM", "LOW"] as const;

export type Severity = typeof SEVERITIES[number];

/** Each rule's severity and title. An id that BMad Method's validator also has means the same here. */
export const RULES = {
  "SKILL-01": ["CRITICAL", "Missing SKILL.md"],
  "SKILL-02": ["CRITICAL", "Missing name"],
  "SKILL-03": ["CRITICAL", "Missing description"],
  "SKILL-04": ["HIGH", "Malformed name"],
  "SKILL-05": ["HIGH", "Name differs from the folder"],
  "SKILL-06": ["MEDIUM", "Description too long, or without a trigger"],
  "SKILL-07": ["HIGH", "Empty body"],
  "SKILL-08": ["HIGH", "Activates another skill"],
  "SPEC-01": ["LOW", "Field outside the specification"],
  "SPEC-02": ["HIGH", "Field of the wrong type or length"],
  "SPEC-03": ["HIGH", "SKILL.md is not plain UTF-8"],
  "PARSE-01": ["CRITICAL", "Syntax error"],
  "READ-ERR": ["MEDIUM", "Unreadable file"],
  "WF-01": ["LOW", "Name outside SKILL.md"],
  "WF-02": ["LOW", "Description outside SKILL.md"],
  "STEP-01": ["MEDIUM", "Misnamed step file"],
  "STEP-06": ["LOW", "Name or description in a step"],
  "STEP-07": ["LOW", "Too few or too many steps"],
  "SEQ-02": ["LOW", "Time estimate"],
  "SHELL-01": ["MEDIUM", "Free text in double quotes"],
  "PATH-02": ["HIGH", "Use of installed_path"],
  "PATH-06": ["MEDIUM", "Path in someone's home folder"],
  "PATH-07": ["HIGH", "Name that cannot be installed everywhere"],
  "TPL-01": ["HIGH", "Rendered token in a template"],
  "TPL-02": ["HIGH", "Leftover conditional marker"],
  "REF-01": ["HIGH", "Unknown token"],
  "REF-02": ["HIGH", "Broken file reference"],
  "REF-04": ["MEDIUM", "Unknown skill"],
  "CUSTOM-01": ["LOW", "Template that no field names"],
  "CUSTOM-02": ["LOW", "Missing hooks or facts"],
  "CUSTOM-03": ["LOW", "Many switches"],
  "CUSTOM-04": ["MEDIUM", "Identity field in a workflow"],
  "CUSTOM-05": ["MEDIUM", "List items without an identity"],
  "CUSTOM-06": ["LOW", "Unused field"],
  "CUSTOM-07": ["LOW", "Persona fields beside a memory"],
  "AGENT-01": ["HIGH", "Incomplete agent"],
  "AGENT-02": ["HIGH", "Malformed menu item"],
  "MODULE-01": ["HIGH", "Malformed module.yaml"],
  "MODULE-02": ["HIGH", "Two skills with one name"],
  "MODULE-03": ["MEDIUM", "Setting that no skill reads"],
  "ROSTER-01": ["HIGH", "Agent missing from the roster"],
  "ROSTER-02": ["HIGH", "Roster entry without an agent"],
  "ROSTER-03": ["HIGH", "Roster differs from the agent"],
  "HELP-01": ["MEDIUM", "Missing or malformed catalogue"],
  "HELP-02": ["MEDIUM", "Skill missing from the catalogue"],
  "HELP-03": ["MEDIUM", "Menu code used twice"],
} as const satisfies Record<string, readonly [Severity, string]>;

export type Rule = keyof typeof RULES;

export type SourceLine = { file: string; line?: number };
export type RuleFinding = Finding & SourceLine & { rule: Rule };

export function ruleFinding({ file, line }: SourceLine, rule: Rule, message: string, hint: string): RuleFinding {
  const severity = ["CRITICAL", "HIGH"].includes(RULES[rule][0]) ? "error" : "warning";
  return { severity, rule, message, file, line, hint };
}
