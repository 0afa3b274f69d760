import { findProject } from "../../config/project.ts";
import { isSkillPath, listSkills } from "../../config/skills.ts";
import { TOOLS } from "../../config/tools.ts";
import { moduleChoices } from "../../modules/registry.ts";
import { embeddedCodes, embeddedModule } from "../../modules/sources/embedded.ts";
import { UsageError } from "../../system/errors.ts";
import type { Argument, Completion, Flag } from "../command.ts";
import { type CommandLine, findFlag, flagsOf, nextWords, parseCommandLine, splitFlag } from "../parse.ts";
import { COMMANDS } from "../table.ts";

interface Candidate {
  /** The whole word, with any `--flag=` and earlier items of a list. */
  word: string;
  description: string;
}

/** Paths are left to the shell, which knows how to quote them and what `~` means. */
interface Suggestions {
  kind: "word" | "file" | "folder";
  candidates: Candidate[];
}

const PATH_NAMES: Record<string, Completion | undefined> = { FILE: "file", DIR: "folder" };

/** What could complete the last of the words that follow `troupe`. */
export function suggest(words: readonly string[]): Suggestions {
  const typed = words.at(-1) ?? "";
  const before = words.slice(0, -1);

  // The word before may be a flag that is waiting for its value.
  const earlier = readSoFar(before.slice(0, -1));
  if (earlier && takesFlags(earlier, before)) {
    const flag = findFlag(earlier.command, before.at(-1));
    if (flag?.value && !(flag.optionalValue && typed.startsWith("-"))) return values(flag, earlier, typed);
  }

  const line = readSoFar(before);
  if (!line) return matching([], typed);
  if (typed.startsWith("-") && takesFlags(line, before)) {
    const [name, value] = splitFlag(typed);
    if (value === undefined) return matching(flags(line), typed);
    return values(findFlag(line.command, name), line, value, `${name}=`);
  }
  if (!line.command) return matching(commands(line.topic), typed);
  const { args = [] } = line.command;
  const argument = args[line.args.length] ?? (args.at(-1)?.many ? args.at(-1) : undefined);
  return argument ? values(argument, line, typed) : matching(takesFlags(line, before) ? flags(line) : [], typed);
}

/** Parses an unfinished line. With `--help`, the parser requires nothing. */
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

/** `lead` is any `--flag=` before the value. */
function values(target: Argument | Flag | undefined, line: CommandLine, typed: string, lead = ""): Suggestions {
  const valueName = target && "value" in target ? target.value : target?.name;
  const source = target?.choices ?? target?.complete ?? PATH_NAMES[valueName ?? ""] ?? [];
  if (source === "file" || source === "folder") return { kind: source, candidates: [] };
  if (source === "skill" && isSkillPath(typed)) return { kind: "folder", candidates: [] };
  const listed = typed.slice(0, typed.lastIndexOf(",") + 1);
  // `--skills` chooses what to install, so it takes skills that are not there yet.
  const candidates = named(target?.name === "skills" ? installableSkills(line) : source, line)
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

/** The candidates that start with `typed`, without any whose tab or line end would break the output's lines. */
function matching(candidates: Candidate[], typed: string): Suggestions {
  return { kind: "word", candidates: candidates.filter(({ word }) => word.startsWith(typed) && !/\p{Cc}/u.test(word)) };
}
