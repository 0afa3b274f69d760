// Driven by the command table. A general parser such as @std/cli's would turn the story `1.10` into the number 1.1,
// and take a value that starts with a dash for a flag.

import { didYouMean } from "../formats/words.ts";
import { UsageError } from "../system/errors.ts";
import { type Command, type Flag, GLOBAL_FLAGS } from "./command.ts";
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
  while (rest.length) {
    const word = rest.shift()!;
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
  return [...command?.flags ?? [], ...GLOBAL_FLAGS];
}

function readCommandWord(line: CommandLine, word: string): void {
  const known = nextWords(line.topic);
  const topic = `${line.topic} ${word}`.trim();
  if (!known.includes(word)) fail(line, `Unknown command "${topic}"`, didYouMean(word, known));
  line.topic = topic;
  line.command = COMMANDS.find(({ name }) => name === topic);
}

function readFlag(line: CommandLine, word: string, rest: string[]): void {
  const [written, attached] = word.split(/=(.*)/s) as [string, string?];
  const flags = flagsOf(line.command);
  const named = (text?: string): Flag | undefined =>
    flags.find(({ name, short }) => text === `--${name}` || (short && text === `-${short}`));
  const flag = named(written) ??
    fail(line, `Unknown flag ${written}`, didYouMean(written, flags.map(({ name }) => `--${name}`)));

  const values = line.flags.get(flag.name) ?? [];
  line.flags.set(flag.name, values);
  if (!flag.value) {
    if (attached !== undefined) fail(line, `${written} takes no value`);
    return;
  }
  const value = attached ?? (flag.optionalValue && !/^[^-]/.test(rest[0] ?? "") ? "" : takeValue());
  if (values.length && !flag.repeatable && value !== values[0]) fail(line, `${written} is given twice`);
  checkChoice(line, written, value, flag.choices);
  values.push(value);

  function takeValue(): string {
    const missing = !rest.length || named(rest[0]) || /^--[a-z][\w-]*$/.test(rest[0]);
    return missing ? fail(line, `${written} needs a value: ${flag.value}`) : rest.shift()!;
  }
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
