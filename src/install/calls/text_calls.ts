// Finds the skills, scripts and files that a text calls.

import { findMentions } from "../migrate/python_calls.ts";

export interface SkillCall {
  kind: "skill";
  name: string;
  offset: number;
  /** The text runs it, and does not just suggest it. */
  isRequired: boolean;
  /** The text says that it is a skill. Otherwise it may be a program, as in "run `make`". */
  isCertain: boolean;
}

export interface PathCall {
  /** A `file` is one that an agent is told to load, such as a workflow. */
  kind: "script" | "file";
  path: string;
  /** Where the path starts. A plain relative path may start at either. */
  base: "project" | "skill" | "either";
  offset: number;
}

export type TextCall = SkillCall | PathCall;

/** A menu item, a `skill:` or `@skills/` reference, or a command that starts the skill. */
const SKILL_REFERENCE =
  /(?:(?<!\S)@skills\/|\bskill\s*=\s*["']|\bskill:|\btroupe\s+(?:activate|render\s+--skill)\s+)([\w.-]*\w)/g;
/** A verb and a BMad skill's name without a code span, as launchers write it. */
const PLAIN_INSTRUCTION =
  /\b(?:invoke|run|call|load|use(?= the)) (?:the )?(?:skill )?["'*/]{0,2}(bmad-[\w-]*\w)(?![\w/-]|\.\w)/gi;
/** A command that the user types, or a name after "use". */
const SUGGESTED_SKILL = /(?:(?<![^\s`("'*|])[/$](?=bmad-)|\buses?\s+`)([\w-]*\w)(?![\w/:*{<-]|\.\w)/gi;
/** Verbs that start a skill. A bare "use `x`" sends the user elsewhere, so "use" counts only with the word "skill". */
const VERB = /\b(?:(?:invoke|run|call|load|follow|apply|launch)s?|uses?(?=\s+(?:the\s+)?(?:`[^`]+`\s+)?skills?\b))/;
const CODE_SPANS = /\s+(?:(?:the|skills?)\s+)*(?:`[^`]+`(?:[\s,]|and|or|then|before)*)+(?:skills?\b(?!['’]))?/;
/** An instruction to run skills: a verb, then their names in code spans. */
const INSTRUCTION = new RegExp(VERB.source + CODE_SPANS.source, "gi");
/** Words that make such an instruction a mere suggestion. */
const ADVICE = /\b(?:suggest|offer|recommend|propose|next|afterwards|later|instead|never|not|can|may|tell the user)\b/i;
const SENTENCE_END = /(?<=[.!?;])\s+|\n\s*(?:\n|[-*|]|\d+\.)/g;

const SKILL_ROOT = String.raw`\{+(?:skill[-_](?:root|path|dir)|installed_path)\}+|\$\{?CLAUDE_SKILL_DIR\}?`;
const INSTALL_FOLDER = String.raw`[._]?bmad|\.[a-z]+/skills`;
/** A path that starts at the skill, or in a folder that an install writes. */
const ROOTED_PATH = new RegExp(
  String.raw`(?<![\w./~}>-])(?:(${SKILL_ROOT})"?/|(?:\{project-root\}"?/|\./)?(?=(?:${INSTALL_FOLDER})/))` +
    String.raw`([\w./-]+\.\w+)(?![\w/{<*-])`,
  "g",
);
const SCRIPT = /\.(?:py|sh|ps1|[cm]?js|ts|rb)$/;
/** A script in the `scripts` folder, after the program that runs it. */
const RUN_SCRIPT = /\b(?:bash|sh|node|pwsh|ruby) +["']?(?:\.\/)?(scripts\/[\w./-]+\.\w+)/g;
const LOADS = /\b(?:load|read|follow|execute|exec|run)\b|@/i;

/** Every call in a text, in order. Headings and comments call no skill. */
export function findCalls(text: string): TextCall[] {
  return [...findSkillCalls(text), ...findPathCalls(text)].sort((a, b) => a.offset - b.offset);
}

export function findSkillCalls(text: string): SkillCall[] {
  const body = text.replace(/^[ \t]*#.*/gm, (line) => " ".repeat(line.length));
  const calls: SkillCall[] = [];
  const add = (name: string, offset: number, isRequired: boolean, isCertain: boolean): void => {
    calls.push({ kind: "skill", name, offset, isRequired, isCertain });
  };
  for (const { 1: name, index } of body.matchAll(SKILL_REFERENCE)) add(name, index, true, true);
  for (const { 1: name, index } of body.matchAll(SUGGESTED_SKILL)) add(name, index, false, false);
  for (const { sentence, start } of sentencesOf(body)) {
    const isOrder = (index: number): boolean => !ADVICE.test(sentence.slice(0, index));
    for (const { 1: name, index } of sentence.matchAll(PLAIN_INSTRUCTION)) {
      add(name, start + index, isOrder(index), false);
    }
    for (const { 0: instruction, index } of sentence.matchAll(INSTRUCTION)) {
      const saysSkill = /\bskills?\b/i.test(instruction.replace(/`[^`]*`/g, ""));
      for (const [, name] of instruction.matchAll(/`\/?([\w.-]+)`/g)) {
        add(name, start + index, isOrder(index), saysSkill);
      }
    }
  }
  return calls;
}

function* sentencesOf(text: string): Generator<{ sentence: string; start: number }> {
  let start = 0;
  for (const { 0: gap, index } of text.matchAll(SENTENCE_END)) {
    yield { sentence: text.slice(start, index), start };
    start = index + gap.length;
  }
  yield { sentence: text.slice(start), start };
}

function findPathCalls(text: string): PathCall[] {
  const calls: PathCall[] = [];
  for (const { 1: skillRoot, 2: path, index: offset } of text.matchAll(ROOTED_PATH)) {
    const base = skillRoot ? "skill" : "project";
    if (SCRIPT.test(path)) calls.push({ kind: "script", path, base, offset });
    else if (LOADS.test(lineBefore(text, offset))) calls.push({ kind: "file", path, base, offset });
  }
  for (const { path, offset, hasRunner } of findMentions(text)) {
    const relative = /^(?:\.\/)?(scripts\/[\w./-]+)$/.exec(path)?.[1];
    if (hasRunner && relative) calls.push({ kind: "script", path: relative, base: "either", offset });
  }
  for (const { 1: path, index: offset } of text.matchAll(RUN_SCRIPT)) {
    calls.push({ kind: "script", path, base: "either", offset });
  }
  return calls;
}

/** The end of the line before an offset. */
function lineBefore(text: string, offset: number): string {
  const before = text.slice(Math.max(0, offset - 200), offset);
  return before.slice(before.lastIndexOf("\n") + 1);
}
