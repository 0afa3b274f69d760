import { type Command, type Flag, GLOBAL_FLAGS } from "../../src/cli/command.ts";
import { describeFlag, usage } from "../../src/cli/help.ts";
import { GROUPS } from "../../src/cli/table.ts";
import { markdownTable } from "../build/markdown.ts";

const INTRODUCTION = `# Commands

<!-- Written by \`scripts/task docs\` from src/cli/table/. -->

Data goes to stdout and notes to stderr. Exit 0 is success, 1 a failure or a finding, 2 a usage error. With \`--json\`, a
failure is \`{"ok": false, "error": …, "hint": …}\`. Every command takes these flags:`;

const OUTPUTS = { json: "Always prints JSON.", agent: "A model reads it, so a failure is `HALT: …` on stdout." };

/** The text of docs/cli.md. */
export function cliPage(): string {
  const groups = GROUPS.filter(({ commands }) => commands.length);
  const contents = groups.map(({ title, commands }) => `- ${title}: ${commands.map(link).join(", ")}`);
  return [
    INTRODUCTION,
    flagTable(GLOBAL_FLAGS),
    contents.join("\n"),
    ...groups.flatMap(({ title, commands }) => [`## ${title}`, ...commands.flatMap(commandSection)]),
  ].join("\n\n");
}

function link({ name }: Command): string {
  return `[\`${name}\`](#troupe-${name.replaceAll(" ", "-")})`;
}

function commandSection(command: Command): string[] {
  const { name, summary, output, args = [], flags = [], example } = command;
  const choices = args.filter(({ name, choices }) => choices && usage(command).includes(name))
    .map(({ name, choices = [] }) => `${name} is one of ${choices.map((choice) => `\`${choice}\``).join(", ")}.`);
  return [
    `### troupe ${name}`,
    `\`${usage(command)}\``,
    [`${prose(summary)}.`, ...choices, ...output ? [OUTPUTS[output]] : []].join(" "),
    ...flags.length ? [flagTable(flags)] : [],
    `\`\`\`sh\n${example}\n\`\`\``,
  ];
}

function flagTable(flags: readonly Flag[]): string {
  return markdownTable(
    ["Flag", "Meaning"],
    flags.map(describeFlag).map(([flag, help]) => [`\`${flag}\``, prose(help)]),
  );
}

/** Help is plain text, in which `<name>` and `*.md` are no markup. */
function prose(text: string): string {
  return text.replace(/`[^`]*`|[*<\\[]|\b_|_\b/g, (found) => found.length > 1 ? found : `\\${found}`);
}
