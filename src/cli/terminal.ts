import { asTroupeError, TroupeError } from "../system/errors.ts";

/** A command's input and output. Tests supply their own. */
export interface Terminal {
  /** Reads standard input to its end. */
  stdin(): Promise<Uint8Array>;
  stdout(data: string | Uint8Array): void;
  stderr(text: string): void;
  /** Whether someone is there to answer a question. */
  interactive: boolean;
  /** Whether stderr is a screen, on which a line can be redrawn. */
  live: boolean;
  /** Whether stdout may be coloured. */
  color: boolean;
  /** The screen's width, when stdout is one. */
  columns?: number;
}

export function processTerminal(): Terminal {
  const screen = Deno.stdout.isTerminal();
  const capable = Deno.env.get("TERM") !== "dumb";
  return {
    stdin: () => new Response(Deno.stdin.readable).bytes(),
    stdout: (data) => writeAll(Deno.stdout, data),
    stderr: (text) => writeAll(Deno.stderr, text),
    interactive: screen && Deno.stdin.isTerminal(),
    live: capable && Deno.stderr.isTerminal(),
    color: screen && capable && !Deno.env.get("NO_COLOR"),
    columns: Number(Deno.env.get("COLUMNS")) || (screen && Deno.consoleSize().columns) || undefined,
  };
}

function writeAll(stream: { writeSync(bytes: Uint8Array): number }, data: string | Uint8Array): void {
  let bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
  while (bytes.length) {
    try {
      bytes = bytes.subarray(stream.writeSync(bytes));
    } catch (error) {
      // The reader, such as `head`, has closed the pipe, which is not a failure.
      if (error instanceof Deno.errors.BrokenPipe) return;
      if (error instanceof Deno.errors.WouldBlock) continue;
      const { reason, hint } = asTroupeError(error);
      throw new TroupeError(reason.replace("open it", "write the output"), { hint, cause: error });
    }
  }
}
