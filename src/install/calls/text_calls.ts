// Finds the skills, scripts and files that a text names, and those among them that it calls. A switch of installers
// looks after everything that is named. Only a call is reported when its target is missing.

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

/** A path or a skill, where a text names it. */
export interface Reference {
  target: string;
  offset: number;
}

export interface NamedPath {
  /** With forward slashes. */
  path: string;
  /** Where the path starts. `skills` is the folder that holds the skill, as in `../bmad-x/steps.md`. */
  base: "project" | "skill" | "skills";
  offset: number;
  /** It is written out in full, and is not a part of a longer path or of a pattern. */
  isWhole: boolean;
}

/** A BMad skill or command, but not as part of a file's name or path. */
const BMAD_NAME = /(?<![\w.-]|\w\/)bmad[-:][\w:-]*\w(?![\w/-]|\.[a-z])/g;
/** A menu item, a `skill:` or `@skills/` reference, or a command that starts the skill. */
const SKILL_REFERENCE =
  /(?:(?<!\S)@skills\/|\bskill\s*=\s*["']|\bskill:|\btroupe\s+(?:activate|render\s+--skill)\s+)([\w.-]*\w)/g;
/** In a review layer, this stands for a method of bmad-review. */
const LENS = /\{lens:[a-z]/g;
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
const INSTALL_FOLDER = String.raw`[_.]?bmad|\{bmad_folder\}|\.[\w-]+[\\/]skills`;
/** How a path is written for each base. The first group is the path. */
const PATHS: [NamedPath["base"], RegExp][] = [
  ["project", new RegExp(String.raw`(?<![\w.-])((?:${INSTALL_FOLDER})(?:[\\/]+[\w.-]*\w)+)`, "g")],
  ["skill", new RegExp(String.raw`(?:${SKILL_ROOT})"?/([\w./-]*\w)`, "g")],
  ["skills", /(?<=\.\.\/)(bmad-[\w-]+(?:\/[\w.-]*\w)+)/g],
];
/** What stands before a whole path, and what follows a part of one. */
const PATH_START = /(?<![\w./~}>-])(?:\{project-root\}"?\/|\.\/)?$/;
const PATH_GOES_ON = /[/{<*-]/;
const SCRIPT = /\.(?:py|sh|ps1|[cm]?js|ts|rb)$/;
/** A script in the `scripts` folder, after the program that runs it. */
const RUN_SCRIPT = /\b(?:bash|sh|node|pwsh|ruby) +["']?(?:\.\/)?(scripts\/[\w./-]+\.\w+)/g;
const LOADS = /\b(?:load|read|follow|execute|exec|run)\b|@/i;

/** Every name of a BMad skill or command in a text, whether it is called or not. */
export function findNamedSkills(text: string): Reference[] {
  return [...text.matchAll(BMAD_NAME)].map(({ 0: target, index: offset }) => ({ target, offset }));
}

/** Every file and folder of an install that a text names, in order. */
export function findNamedPaths(text: string): NamedPath[] {
  const named: NamedPath[] = [];
  for (const [base, pattern] of PATHS) {
    for (const { 0: match, 1: written, index: offset } of text.matchAll(pattern)) {
      const path = written.replace(/[\\/]+/g, "/").replace("{bmad_folder}", "_bmad");
      const isWhole = !/[\\{]/.test(written) && PATH_START.test(lineBefore(text, offset)) &&
        !PATH_GOES_ON.test(text.charAt(offset + match.length));
      named.push({ path, base, offset, isWhole });
    }
  }
  return named.sort((a, b) => a.offset - b.offset);
}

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
  for (const { index } of body.matchAll(LENS)) add("bmad-review", index, true, true);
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
  for (const { path, base, offset, isWhole } of findNamedPaths(text)) {
    if (!isWhole || base === "skills" || !/\.\w+$/.test(path)) continue;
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
