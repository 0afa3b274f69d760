// Free text in a skill's commands must not stand in double quotes, where a shell runs its backticks and drops its `$`.

import { lineAt } from "../../formats/lines.ts";
import { type RuleFinding, ruleFinding } from "../rules.ts";
import type { SkillSource } from "../skill_source.ts";

/** Troupe's commands that take free text as an argument, with the number of arguments before it. */
export const TEXT_ARGUMENTS = new Map([
  ["config set", 1],
  ["context set", 0],
  ["customize", 2],
  ["deferred add", 0],
  ["doc section", 1],
  ["memlog add", 1],
  ["review defer", 0],
  ["review record", 0],
  ["roster", 0],
  ["spec new", 0],
  ["spec triage", 1],
  ["sprint action add", 0],
]);

/** The flags that take free text: Troupe's, then those of git and gh. */
export const TEXT_FLAGS = new Set([
  ..."action by category choice default describe description exclude from intent name note order owner".split(" "),
  ..."project prompt reason set summary title user-name".split(" "),
  ..."m am message body notes".split(" "),
]);

/** A command in a code span, which may wrap, or at the start of a line, which a backslash may continue. */
const COMMAND =
  /(?<=`)(?:troupe|git|gh)\s(?:[^`\n]|\n(?!\s*\n))*(?=`)|(?<=^[ \t]{0,40})(?:troupe|git|gh) (?:\\\r?\n|.)*/gm;
const WORD = /(?:"[^"]*"|'[^']*'|[^\s"'\\])+/g;
/** Text that an agent puts in: `{name}`, `<name>`, or a value all in capitals. */
const PLACEHOLDER = /\{[^{}]+\}|<[^<>]+>|["=][A-Z][A-Z_ ]{3,}"/;
/** A flag's value is not an argument. These take none. */
const SWITCHES = /^--(?:append|remove|unset|user|one-shot|dry-run|json)$|=/;

export function* checkQuoting({ texts }: SkillSource): Generator<RuleFinding> {
  for (const { path, text } of texts.values()) {
    for (const command of text.matchAll(COMMAND)) {
      for (const word of freeTextWords(command[0].match(WORD) ?? [])) {
        const quoted = /^[^']*?("[^"]*")/.exec(word)?.[1];
        if (!quoted || !PLACEHOLDER.test(quoted)) continue;
        yield ruleFinding(
          { file: path, line: lineAt(text, command.index + command[0].indexOf(word)) },
          "SHELL-01",
          `${quoted} is free text in double quotes, where a shell runs backticks and drops $ words`,
          "Put it in single quotes, or write - and give it on standard input.",
        );
      }
    }
  }
}

function freeTextWords([program, ...words]: string[]): string[] {
  const found: string[] = [];
  const positional: string[] = [];
  for (const [index, word] of words.entries()) {
    const before = words[index - 1] ?? "";
    const isFlagValue = /^--?[a-z]/.test(before) && !SWITCHES.test(before) && !word.startsWith("-");
    const flag = /^--?([a-z-]+)/.exec(isFlagValue ? before : word)?.[1];
    if (flag === undefined) positional.push(word);
    else if (TEXT_FLAGS.has(flag)) found.push(word);
  }
  for (const [name, skipped] of TEXT_ARGUMENTS) {
    const isCommand = program === "troupe" && positional.join(" ").startsWith(`${name} `);
    if (isCommand) found.push(...positional.slice(name.split(" ").length + skipped));
  }
  return found;
}
