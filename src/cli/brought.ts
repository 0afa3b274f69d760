// Runs the commands that a skill lists under `[activation] brings`. Their output goes into its briefing, which saves
// the agent a turn for each.

import type { Project } from "../config/project.ts";
import type { BroughtOutput } from "../render/activate.ts";
import { asTroupeError } from "../system/errors.ts";
import { Call } from "./call.ts";
import { parseCommandLine } from "./parse.ts";
import type { SafeTerminal } from "./terminal.ts";

/** A skill may have come with a clone, so it can bring only commands that write nothing and are given no path. */
export const CAN_BE_BROUGHT: readonly string[] = [
  "customizations",
  "deferred list",
  "doc find",
  "doc survey",
  "next",
  "review target",
  "roster",
  "spec list",
  "sprint action list",
  "sprint ready",
  "sprint status",
  "status",
  "story list",
];

/** What each command prints. One that may not be brought is left out, with a warning. */
export async function runBrought(
  commands: readonly string[],
  project: Project,
  { terminal }: Call,
  warnings: string[],
): Promise<BroughtOutput[]> {
  const outputs: BroughtOutput[] = [];
  for (const command of new Set(commands)) {
    if (CAN_BE_BROUGHT.includes(command)) outputs.push({ command, text: await outputOf(command, project, terminal) });
    else warnings.push(`A briefing cannot bring "${command}". It can bring: ${CAN_BE_BROUGHT.join(", ")}.`);
  }
  return outputs;
}

/** The command's warnings and text, or its error. A failure does not halt the skill, whose steps deal with it. */
async function outputOf(command: string, { root }: Project, screen: SafeTerminal): Promise<string> {
  let printed = "";
  const keep = (data: string | Uint8Array): void => {
    printed += typeof data === "string" ? data : new TextDecoder().decode(data);
  };
  const terminal = { ...screen, stdout: keep, stderr: keep, interactive: false, live: false, color: false };
  try {
    const line = parseCommandLine([...command.split(" "), `--project-root=${root}`]);
    const outcome = await (await line.command?.load())?.run(new Call(line, terminal));
    if (outcome) keep(typeof outcome.text === "function" ? outcome.text() : outcome.text);
  } catch (error) {
    const { message, hint } = asTroupeError(error);
    keep(hint ? `${message}\n${hint}` : message);
  }
  return printed.trim();
}
