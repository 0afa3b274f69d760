import { findProject } from "../../config/project.ts";
import { isSkillPath, listSkills } from "../../config/skills.ts";
import { TOOLS } from "../../config/tools.ts";
import { moduleChoices } from "../../modules/registry.ts";
import { embeddedCodes, embeddedModule } from "../../modules/sources/embedded.ts";
import { UsageError } from "../../system/errors.ts";
import type { Argument, Completion, Flag } from "../command.ts";
import { type CommandLine, flagsOf, nextWords, parseCommandLine } from "../parse.ts";
import { COMMANDS } from "../table.ts";

export interface Candidate {
  /** The whole word, with any `--flag=` and earlier items of a list. */
  word: string;
  description: string;
}

/** Paths are left to the shell, which knows how to quote them and what `~` means. */
export interface Suggestions {
  kind: "word" | "file" | "folder";
  candidates: Candidate[];
}

/** What could complete the last of the words that follow `troupe`. */
export function suggest(words: readonly string[]): Suggestions {
  const typed = words.at(-1) ?? "";
  const before = words.slice(0, -1);

  const earlier = readSoFar(before.slice(0, -1));
  const waiting = earlier && takesFlags(earlier, before) ? valueFlag(earlier, before.at(-1)) : undefined;
  if (waiting && !(waiting.optionalValue && typed.startsWith("-"))) return values(waiting, earlier!, typed);

  const line = readSoFar(before);
  if (!line) return matching([], typed);
  if (typed.startsWith("-") && takesFlags(line, before)) {
    const [, name, value] = /^([^=]*)(?:=(.*))?$/s.exec(typed)!;
    if (value === undefined) return matching(flags(line), typed);
    return values(valueFlag(line, name), line, value, `${name}=`);
  }
  if (!line.command) return matching(commands(line.topic), typed);
  const { args = [] } = line.command;
  const argument = args[line.args.length] ?? (args.at(-1)?.many ? args.at(-1) : undefined);
  return argument ? values(argument, line, typed) : matching(takesFlags(line, before) ? flags(line) : [], typed);
}

/** With `--help`, the parser lets what is still missing pass. */
function readSoFar(words: readonly string[]): CommandLine | undefined {
  try {
    return parseCommandLine(["--help", ...words]);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
  }
}

function takesFlags({ command, args }: CommandLine, words: readonly string[]): boolean {
  return !words.includes("--") && !(command?.passThrough && args.length);
}

function valueFlag({ command }: CommandLine, word?: string): Flag | undefined {
  return flagsOf(command).find(({ name, short, value }) =>
    value && (word === `--${name}` || (short && word === `-${short}`))
  );
}

function commands(topic: string): Candidate[] {
  return nextWords(topic).map((word) => {
    const name = `${topic} ${word}`.trim();
    const summary = COMMANDS.find((command) => command.name === name)?.summary;
    return { word, description: summary ?? nextWords(name).join(", ") };
  });
}

function flags(line: CommandLine): Candidate[] {
  return flagsOf(line.command)
    .filter(({ name, repeatable }) => repeatable || name === "help" || !line.flags.has(name))
    .map(({ name, help }) => ({ word: `--${name}`, description: help }));
}

function values(taker: Argument | Flag | undefined, line: CommandLine, typed: string, lead = ""): Suggestions {
  const source = taker?.choices ?? taker?.complete ?? [];
  if (source === "file" || source === "folder") return { kind: source, candidates: [] };
  if (source === "skill" && isSkillPath(typed)) return { kind: "folder", candidates: [] };
  const listed = typed.slice(0, typed.lastIndexOf(",") + 1);
  // `--skills` chooses what to install, so it takes skills that are not there yet.
  const candidates = named(taker?.name === "skills" ? installableSkills(line) : source, line)
    .filter(({ word }) => !listed.split(",").includes(word))
    .map(({ word, description }) => ({ word: lead + listed + word, description }));
  return matching(candidates, lead + typed);
}

function named(source: Exclude<Completion, "file" | "folder">, line: CommandLine): Candidate[] {
  if (source === "tool") return TOOLS.map(({ id, name }) => ({ word: id, description: name }));
  if (source === "module") return moduleChoices().map(({ code, name }) => ({ word: code, description: name }));
  return (source === "skill" ? installedSkills(line) : source).map((word) => ({ word, description: "" }));
}

function installedSkills({ flags }: CommandLine): string[] {
  const project = findProject(flags.get("project-root")?.at(-1));
  return project ? listSkills(project).map(({ name }) => name) : [];
}

function installableSkills(line: CommandLine): string[] {
  const embedded = embeddedCodes().flatMap((code) => embeddedModule(code).skills.map(({ name }) => name));
  return [...new Set([...embedded, ...installedSkills(line)])];
}

/** A folder's name may hold a tab or a line end, which would break the answer's lines apart. */
function matching(candidates: Candidate[], typed: string): Suggestions {
  return { kind: "word", candidates: candidates.filter(({ word }) => word.startsWith(typed) && !/\p{Cc}/u.test(word)) };
}
