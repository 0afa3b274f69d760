import { UsageError } from "../system/errors.ts";
import { type Command, type Flag, GLOBAL_FLAGS, type Outcome } from "./command.ts";
import { columns } from "./layout.ts";
import { type CommandLine, nextWords } from "./parse.ts";
import { GROUPS } from "./table.ts";

const TAGLINE = "Troupe sets a project up for agile work with AI coding agents, and does the mechanical parts of it.";

/** Help for a command, for a group such as `sprint`, or for everything. */
export function help({ command, topic, flags }: CommandLine): Outcome {
  if (command) return { json: { ok: true, commands: [describe(command)] }, text: commandHelp(command) };
  if (topic && !flags.has("help")) {
    throw new UsageError(`Cannot run ${topic}: it needs a subcommand`, {
      hint: `Choose from: ${nextWords(topic).join(", ")}.`,
    });
  }
  const prefix = topic && `${topic} `;
  const groups = GROUPS
    .map(({ title, commands }) => ({ title, commands: commands.filter(({ name }) => name.startsWith(prefix)) }))
    .filter(({ commands }) => commands.length);
  const commands = groups.flatMap((group) => group.commands);
  const width = Math.max(...commands.map(({ name }) => name.length));
  const text = [
    !topic && TAGLINE,
    `Usage: troupe ${prefix}COMMAND [FLAGS]`,
    ...groups.map((group) => section(group.title, group.commands.map((c) => [c.name.padEnd(width), c.summary]))),
    flagSection("Flags of every command", GLOBAL_FLAGS),
    `Example:\n  ${commands[0].example}`,
    "`troupe COMMAND --help` describes one command.",
  ];
  return { json: { ok: true, commands: commands.map(describe) }, text: text.filter(Boolean).join("\n\n") };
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
