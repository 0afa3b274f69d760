// Free text can be given as `-` and piped in, so that no shell reads its quotes, backticks or `$`.

import { decodeText } from "../formats/encoding.ts";
import { checkTextSize } from "../fs/read.ts";
import { UsageError } from "../system/errors.ts";
import type { Command } from "./command.ts";
import type { CommandLine } from "./parse.ts";
import type { Terminal } from "./terminal.ts";

/** A value that ends in the `-`, by its place in the line. */
type Dash = { name: string; values: string[]; index: number };

/** Replaces the `-` in a free-text argument or flag with the text on standard input. */
export async function fillFromStandardInput(line: CommandLine, command: Command, terminal: Terminal): Promise<void> {
  const [dash, second] = findDashes(line, command);
  if (!dash) return;
  if (second) {
    throw new UsageError(`Cannot read both ${dash.name} and ${second.name} from standard input`, {
      hint: "Give - for one of them, and put the other in single quotes.",
    });
  }
  const bytes = await terminal.stdin();
  checkTextSize(bytes.length, "standard input");
  // The last line end is the shell's, and PowerShell writes CRLF.
  const text = decodeText(bytes).text.replaceAll("\r\n", "\n").replace(/\n$/, "");
  if (!text.trim()) {
    throw new UsageError(`Cannot read ${dash.name} from standard input: it is empty`, {
      hint: "Pipe the text in, or write it in place of the -.",
    });
  }
  dash.values[dash.index] = dash.values[dash.index].slice(0, -1) + text;
}

function findDashes(line: CommandLine, { args = [], flags = [] }: Command): Dash[] {
  const dashes: Dash[] = [];
  for (const [index, value] of line.args.entries()) {
    const { name, freeText } = args[Math.min(index, args.length - 1)];
    if (freeText && value === "-") dashes.push({ name, values: line.args, index });
  }
  for (const flag of flags.filter(({ freeText }) => freeText)) {
    const asksForInput = flag.value?.includes("=") ? /^[^=]+=-$/ : /^-$/;
    const values = line.flags.get(flag.name) ?? [];
    for (const [index, value] of values.entries()) {
      if (asksForInput.test(value)) dashes.push({ name: `--${flag.name}`, values, index });
    }
  }
  return dashes;
}
