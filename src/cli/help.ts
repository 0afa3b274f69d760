import { UsageError } from "../system/errors.ts";
import { ALL_COMMANDS, type Command, type Flag, GLOBAL_FLAGS, type Outcome } from "./command.ts";
import { columns } from "./layout.ts";
import { type CommandLine, nextWords } from "./parse.ts";
import { COMMANDS, GROUPS } from "./table.ts";

const TAGLINE = "Troupe sets a project up for agile work with AI coding agents, and does the mechanical parts of it.";

/** The commands that people type. The rest are called by skills, or are for writing them. */
const EVERYDAY: Record<string, string[]> = {
  "Set up": ["install", "adopt", "update", "undo", "uninstall", "doctor"],
  "See where things stand": ["next", "sprint status", "sprint board", "sprint ready", "dashboard"],
  "Build": ["sprint plan", "sprint set", "story start", "story land", "run"],
  "Make it yours": ["customize", "config set", "explain", "new skill"],
};

/** Help for a command, for a group such as `sprint`, or for everything. */
export function help({ command, topic, flags }: CommandLine): Outcome & { json: object } {
  if (command) return { json: { ok: true, commands: [describe(command)] }, text: commandHelp(command) };
  if (topic && !flags.has("help")) {
    throw new UsageError(`Cannot run ${topic}: it needs a subcommand`, {
      hint: `Choose from: ${nextWords(topic).join(", ")}.`,
    });
  }
  if (!topic && !flags.has("all")) return { json: { ok: true, commands: COMMANDS.map(describe) }, text: shortHelp() };
  const prefix = topic && `${topic} `;
  const groups = GROUPS
    .map(({ title, commands }) => ({ title, commands: commands.filter(({ name }) => name.startsWith(prefix)) }))
    .filter(({ commands }) => commands.length);
  const commands = groups.flatMap((group) => group.commands);
  const text = [
    !topic && TAGLINE,
    `Usage: troupe ${prefix}COMMAND [FLAGS]`,
    ...commandSections(groups),
    flagSection("Flags of every command", GLOBAL_FLAGS),
    `Example:\n  ${commands[0].example}`,
    "`troupe COMMAND --help` describes one command.",
  ];
  return { json: { ok: true, commands: commands.map(describe) }, text: text.filter(Boolean).join("\n\n") };
}

function shortHelp(): string {
  const groups = Object.entries(EVERYDAY).map(([title, names]) => ({
    title,
    commands: names.flatMap((name) => COMMANDS.find((command) => command.name === name) ?? []),
  }));
  return [
    TAGLINE,
    "Usage: troupe COMMAND [FLAGS]\nStart with `troupe install`. In a project, `troupe` alone says what is next.",
    ...commandSections(groups),
    flagSection("Flags", [...GLOBAL_FLAGS, ALL_COMMANDS]),
    "`troupe COMMAND --help` describes one command, and `troupe --help --all` lists them all.",
  ].join("\n\n");
}

function commandSections(groups: typeof GROUPS): string[] {
  const width = Math.max(...groups.flatMap(({ commands }) => commands).map(({ name }) => name.length));
  return groups.map(({ title, commands }) => section(title, commands.map((c) => [c.name.padEnd(width), c.summary])));
}

/** The command with its arguments and required flags. */
export function usage({ name, args = [], flags = [] }: Command): string {
  const words = args.map(({ name, optional, many, choices }) => {
    const word = (choices && choices.length <= 4 ? choices.join("|") : name) + (many ? "..." : "");
    return optional ? `[${word}]` : word;
  });
  const required = flags.filter((flag) => flag.required).map(({ name, value }) => `--${name} ${value}`);
  return ["troupe", name, ...words, ...required, ...(flags.length > required.length ? ["[FLAGS]"] : [])].join(" ");
}

/** A flag as it is typed, and what it does. */
export function describeFlag({ name, short, value, optionalValue, help, choices, repeatable }: Flag): [string, string] {
  const typed = `${short ? `-${short}, ` : ""}--${name}${value ? ` ${optionalValue ? `[${value}]` : value}` : ""}`;
  return [typed, help + (choices ? `: ${choices.join(", ")}` : "") + (repeatable ? " (repeatable)" : "")];
}

/** Says which of a command's values can come from standard input; empty when none can. */
function describeFreeText({ args = [], flags = [] }: Command): string {
  const names = [
    ...args.filter(({ freeText }) => freeText).map(({ name }) => name),
    ...flags.filter(({ freeText }) => freeText).map(({ name, value = "" }) =>
      value.includes("=") ? `the ${value.split("=")[1]} of --${name}` : `--${name}`
    ),
  ];
  return names.length ? `Text that can be given as -, to read it from standard input: ${names.join(", ")}.` : "";
}

function commandHelp(command: Command): string {
  return [
    `${command.summary}.`,
    `Usage: ${usage(command)}`,
    command.flags?.length && flagSection("Flags", command.flags),
    describeFreeText(command),
    flagSection("Flags of every command", GLOBAL_FLAGS),
    `Example:\n  ${command.example}`,
  ].filter(Boolean).join("\n\n");
}

function describe(command: Command): object {
  const { name, summary, example, flags = [] } = command;
  const described = flags.map(({ name, value, help }) => ({ name, value: value ?? null, help }));
  return { name, summary, usage: usage(command), flags: described, example };
}

function flagSection(title: string, flags: readonly Flag[]): string {
  return section(title, flags.map(describeFlag));
}

function section(title: string, rows: string[][]): string {
  return `${title}:\n${columns(rows, "  ")}`;
}
