import { findProject } from "../config/project.ts";
import { withAsyncBoundary } from "../fs/boundary/boundary.ts";
import { toPosix } from "../fs/paths.ts";
import { startReadCache } from "../fs/read_cache.ts";
import { asTroupeError, type TroupeError, UsageError } from "../system/errors.ts";
import { withNotices } from "../system/notices.ts";
import { CAN_BE_BROUGHT } from "./brought.ts";
import { Call } from "./call.ts";
import { type Command, DRY_RUN, formatJson, type Outcome, type Run } from "./command.ts";
import { type CommandLine, parseCommandLine } from "./parse.ts";
import { rollBackBeforeCommand, setUpLocks } from "./roll_back.ts";
import { type SafeTerminal, type Terminal, withoutControls } from "./terminal.ts";
import { allowTypedPaths } from "./typed_paths.ts";

/** The commands that mostly read, and are over in an instant. */
const USE_READ_CACHE = ["activate", "step", "render", "resolve", ...CAN_BE_BROUGHT];

/** Runs one command line, and returns its exit code. */
export function main(words: readonly string[], screen: Terminal): Promise<number> {
  const terminal = withoutControls(screen);
  const showNotice = (text: string): void => terminal.stderr(`note: ${text}\n`);
  return withNotices(showNotice, () => withAsyncBoundary(() => runLine(words, terminal)));
}

async function runLine(words: readonly string[], terminal: SafeTerminal): Promise<number> {
  let line: CommandLine | undefined;
  let call: Call | undefined;
  // A line that cannot be parsed may still have asked for JSON.
  const hasFlag = (flag: string): boolean => line ? line.flags.has(flag) : words.includes(`--${flag}`);
  try {
    line = parseCommandLine(words);
    call = new Call(line, terminal);
    using _cache = USE_READ_CACHE.includes(line.topic) ? startReadCache() : undefined;
    using _locks = setUpLocks(call);
    if (line.command && !call.has("help") && !call.has("version")) {
      if (words.some((word) => word.endsWith("-"))) {
        await (await import("./free_text.ts")).fillFromStandardInput(line, line.command, terminal);
      }
      allowTypedPaths(line, call);
      await rollBackBeforeCommand(call, line.command);
    }
    const outcome = await (await loadRunner(line))(call);
    call.endProgress();
    if (outcome) terminal.stdout(hasFlag("json") ? formatJson(jsonOf(line, outcome)) : await textOf(call, outcome));
    return outcome?.exitCode ?? 0;
  } catch (thrown) {
    call?.endProgress();
    const error = asTroupeError(thrown);
    report(error, terminal, hasFlag("json"), line?.command?.output);
    if (hasFlag("debug")) terminal.stderr(`${Deno.inspect(thrown)}\n`);
    return error instanceof UsageError ? 2 : 1;
  }
}

async function loadRunner(line: CommandLine): Promise<Run> {
  if (line.flags.has("version")) return (await import("./commands/version.ts")).run;
  if (line.command && !line.flags.has("help")) return (await line.command.load()).run;
  const { help } = await import("./help.ts");
  const isBare = !line.topic && !line.flags.has("help") && !line.flags.has("all");
  return async (call) => {
    const outcome = help(line);
    const project = isBare ? findProject(call.value("project-root")) : undefined;
    return project ? (await import("./commands/home.ts")).home(project, outcome.json) : outcome;
  };
}

/** The result of every command that can write says whether it was a dry run. */
function jsonOf({ command, flags }: CommandLine, { json }: Outcome): unknown {
  const canWrite = command?.flags?.includes(DRY_RUN) && !flags.has("help");
  if (!canWrite || !json || typeof json !== "object" || !("ok" in json) || "dry_run" in json) return json;
  return { ...json, dry_run: flags.has("dry-run") };
}

async function textOf(call: Call, outcome: Outcome): Promise<string | Uint8Array> {
  let text = typeof outcome.text === "function" ? outcome.text() : outcome.text;
  if (typeof text !== "string") return text;
  // A diff cannot be applied once its control characters are replaced.
  if (call.has("diff")) return new TextEncoder().encode(text);
  if (call.page !== "all") text = (await import("./pages.ts")).paged(call, text, outcome);
  return text && !text.endsWith("\n") ? `${text}\n` : text;
}

function report(error: TroupeError, terminal: Terminal, json: boolean, output: Command["output"]): void {
  const { message, hint, file, line } = error;
  if (json || output === "json") {
    terminal.stdout(formatJson({ ok: false, error: message, hint: hint ?? null, file: file && toPosix(file), line }));
  }
  if (json) return;
  const text = hint ? `${message}\nhint: ${hint}\n` : `${message}\n`;
  if (output === "agent") terminal.stdout(`HALT: ${text}`);
  else terminal.stderr(`error: ${text}`);
}
