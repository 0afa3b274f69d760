// Parses a command line by the command table. `parseArgs` of node:util would take text that starts with a dash, such as
// "- item", for a flag, and has no optional values.

import { didYouMean } from "../formats/words.ts";
import { UsageError } from "../system/errors.ts";
import { ALL_COMMANDS, type Command, type Flag, GLOBAL_FLAGS } from "./command.ts";
import { COMMANDS } from "./table.ts";

export interface CommandLine {
  command?: Command;
  /** The words that name the command, or only its group. */
  topic: string;
  args: string[];
  /** A switch has no values. */
  flags: Map<string, string[]>;
}

/** Reads and checks a command line. Without a command, or with `--help`, it is a request for help. */
export function parseCommandLine(words: readonly string[]): CommandLine {
  const line: CommandLine = { topic: "", args: [], flags: new Map() };
  const rest = [...words];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === "--" && line.command) line.args.push(...rest.splice(0));
    else if (/^--?[a-zA-Z][\w-]*(=|$)/.test(word)) readFlag(line, word, rest);
    else if (line.command) line.args.push(word, ...(line.command.passThrough ? rest.splice(0) : []));
    else if (word === "help" && !line.topic) line.flags.set("help", []);
    else readCommandWord(line, word);
  }
  if (line.command && !line.flags.has("help") && !line.flags.has("version")) checkArguments(line, line.command);
  return line;
}

/** The words that can follow `topic` in a command's name. */
export function nextWords(topic: string): string[] {
  const prefix = topic && `${topic} `;
  const names = COMMANDS.map(({ name }) => name).filter((name) => name.startsWith(prefix));
  return [...new Set(names.map((name) => name.slice(prefix.length).split(" ")[0]))];
}

export function flagsOf(command?: Command): Flag[] {
  return command ? [...command.flags ?? [], ...GLOBAL_FLAGS] : [...GLOBAL_FLAGS, ALL_COMMANDS];
}

/** The flag that `written` names, as `--name` or `-n`. */
export function findFlag(command: Command | undefined, written?: string): Flag | undefined {
  return flagsOf(command).find(({ name, short }) => written === `--${name}` || (short && written === `-${short}`));
}

/** Splits `--name=value` at its first `=`. */
export function splitFlag(word: string): [name: string, value?: string] {
  return word.split(/=(.*)/s, 2) as [string, string?];
}

function readCommandWord(line: CommandLine, word: string): void {
  const known = nextWords(line.topic);
  const topic = `${line.topic} ${word}`.trim();
  if (!known.includes(word)) fail(line, `Unknown command "${topic}"`, didYouMean(word, known));
  line.topic = topic;
  line.command = COMMANDS.find(({ name }) => name === topic);
}

function readFlag(line: CommandLine, word: string, rest: string[]): void {
  const [written, attached] = splitFlag(word);
  const flag = findFlag(line.command, written) ??
    fail(line, `Unknown flag ${written}`, didYouMean(written, flagsOf(line.command).map(({ name }) => `--${name}`)));

  const values = line.flags.getOrInsert(flag.sameAs ?? flag.name, []);
  if (!flag.value) {
    if (attached !== undefined) fail(line, `${written} takes no value`);
    return;
  }
  const value = attached ?? takeValue(line, flag, rest) ?? fail(line, `${written} needs a value: ${flag.value}`);
  if (values.length && !flag.repeatable && value !== values[0]) fail(line, `${written} is given twice`);
  checkChoice(line, written, value, flag.choices);
  if (flag.isArgument && !values.length) line.args.push(value);
  values.push(value);
}

/** Takes the next word as a flag's value, unless it looks like a flag itself. */
function takeValue({ command }: CommandLine, flag: Flag, rest: string[]): string | undefined {
  const [next = ""] = rest;
  if (flag.optionalValue && (!next || next.startsWith("-"))) return "";
  return findFlag(command, next) || /^--[a-z][\w-]*$/.test(next) ? undefined : rest.shift();
}

function checkArguments(line: CommandLine, { args = [], flags = [] }: Command): void {
  const missing = args.find(({ optional }, index) => !optional && index >= line.args.length)?.name ??
    flags.filter(({ name, required }) => required && !line.flags.has(name)).map(({ name }) => `--${name}`)[0];
  if (missing) fail(line, `Cannot run ${line.topic}: ${missing} is missing`);
  if (line.args.length > args.length && !args.at(-1)?.many) {
    fail(line, `Cannot run ${line.topic}: "${line.args[args.length]}" is one argument too many`);
  }
  args.forEach(({ name, choices }, index) => checkChoice(line, name, line.args[index], choices));
}

function checkChoice(line: CommandLine, name: string, value: string | undefined, choices?: readonly string[]): void {
  if (value === undefined || !choices || choices.includes(value)) return;
  fail(line, `Cannot use "${value}" for ${name}`, `Choose from: ${choices.join(", ")}.`);
}

function fail({ command, topic }: CommandLine, reason: string, hint?: string): never {
  const help = `\`${["troupe", topic, "--help"].filter(Boolean).join(" ")}\``;
  throw new UsageError(reason, { hint: hint ?? (command ? `For example: ${command.example}` : `See ${help}.`) });
}
