import { appendText } from "../fs/write.ts";
import { InterruptedError } from "../system/errors.ts";
import { endGroup, hasSurvivors, identifyProcess, type ProcessId } from "./process_tree.ts";

export interface ProgramOptions {
  /** A line for the system's shell, or a program and its arguments. */
  command: string | readonly string[];
  cwd: string;
  /** Added to Troupe's own environment. */
  env?: Record<string, string>;
  /** Its standard input. */
  input?: string;
  /** The file to which its output is added. */
  log: string;
  /** How long it may take. Default: for ever. */
  minutes?: number;
  /** Ends it, and throws an {@linkcode InterruptedError}. */
  signal: AbortSignal;
  /** Called before the program itself begins. */
  onStart?: (id: ProcessId) => void;
  /** Called with each line of its standard output. */
  onLine?: (line: string) => void;
}

export interface ProgramResult {
  code: number;
  timedOut: boolean;
  /** The end of its output. */
  tail: string;
}

const IS_WINDOWS = Deno.build.os === "windows";
const TAIL_LENGTH = 4000;
/** How long output is awaited after the program's end. A daemon that it started may keep the pipes open for ever. */
const LAST_OUTPUT_MS = 1000;
/** Holds the program back until a first line of input says that its process has been recorded. */
const GATE = 'read -r _ && exec "$@"';

/** Runs a program to its end, and then ends whatever it left running. */
export async function runProgram(options: ProgramOptions): Promise<ProgramResult> {
  const { minutes, signal } = options;
  if (signal.aborted) throw new InterruptedError();
  const child = startProcess(options);
  const result = { timedOut: false, tail: "" };
  const keep = (text: string): void => {
    appendText(options.log, text);
    result.tail = (result.tail + text).slice(-TAIL_LENGTH);
  };

  let ending: Promise<void> | undefined;
  const end = (): Promise<void> => ending ??= endGroup(child.pid);
  signal.addEventListener("abort", end);
  const limit = minutes && setTimeout(() => {
    result.timedOut = true;
    end();
  }, minutes * 60_000);

  const giveUp = new AbortController();
  const streams = Promise.allSettled([
    writeInput(child, options, giveUp.signal),
    readOutput(child.stdout, giveUp.signal, keep, options.onLine),
    readOutput(child.stderr, giveUp.signal, keep),
  ]);
  const { code } = await child.status;
  clearTimeout(limit);
  signal.removeEventListener("abort", end);
  if (ending || hasSurvivors(child.pid)) await end();
  const patience = setTimeout(() => giveUp.abort(), LAST_OUTPUT_MS);
  await streams;
  clearTimeout(patience);
  if (signal.aborted) throw new InterruptedError();
  return { code, ...result };
}

/** Outside Windows it gets a process group of its own, so that it can be ended whole. */
function startProcess({ command, cwd, env }: ProgramOptions): Deno.ChildProcess {
  const shared = { cwd, env: { ...env, PWD: cwd }, stdin: "piped", stdout: "piped", stderr: "piped" } as const;
  if (IS_WINDOWS) {
    // The tools from npm are batch files, which only cmd can start.
    const quote = (word: string): string => /^[\w./:=-]+$/.test(word) ? word : `"${word.replaceAll('"', '""')}"`;
    const line = typeof command === "string" ? command : command.map(quote).join(" ");
    const args = ["/d", "/s", "/c", `"${line}"`];
    return new Deno.Command(Deno.env.get("ComSpec") ?? "cmd.exe", { ...shared, args, windowsRawArguments: true })
      .spawn();
  }
  const words = typeof command === "string" ? ["/bin/sh", "-c", command] : command;
  return new Deno.Command("/bin/sh", { ...shared, args: ["-c", GATE, "sh", ...words], detached: true }).spawn();
}

async function writeInput(child: Deno.ChildProcess, options: ProgramOptions, signal: AbortSignal): Promise<void> {
  const { input = "", onStart } = options;
  try {
    const id = identifyProcess(child.pid);
    if (id) onStart?.(id);
  } catch (error) {
    await child.stdin.close();
    throw error;
  }
  await ReadableStream.from([new TextEncoder().encode(IS_WINDOWS ? input : `\n${input}`)]).pipeTo(child.stdin, {
    signal,
  });
}

function readOutput(
  stream: ReadableStream<Uint8Array<ArrayBuffer>>,
  signal: AbortSignal,
  onText: (text: string) => void,
  onLine?: (line: string) => void,
): Promise<void> {
  let unfinished = "";
  const sink = new WritableStream<string>({
    write(text) {
      onText(text);
      if (!onLine) return;
      const lines = text.split("\n");
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop() ?? "";
      for (const line of lines) onLine(line);
    },
    close: () => onLine?.(unfinished),
  });
  return stream.pipeThrough(new TextDecoderStream(), { signal }).pipeTo(sink);
}
