import { printable, printableLines } from "../formats/printable.ts";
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
  /** Whether stdout is a screen, and not a pipe or a file. */
  isScreen?: boolean;
  /** Whether stdout may be coloured. */
  color: boolean;
  /** The screen's width, when stdout is one. */
  columns?: number;
}

/** A terminal to which no text can send orders. */
export interface SafeTerminal extends Terminal {
  /** Replaces the lines on stderr that show progress. Each must fit the screen's width. */
  redraw(...lines: string[]): void;
}

const CLEAR_LINE = "\r\x1b[K";
const CLEAR_LINE_ABOVE = "\x1b[A\x1b[K";
// deno-lint-ignore no-control-regex
const OWN_STYLES = /(\x1b\[(?:[12]|22|3[1-69])m)/;

/**
 * The one filter for control characters, through which all output goes. Text keeps its line ends and tabs, and on a
 * screen the colours of `paint`. Bytes, such as a diff, reach a pipe unchanged.
 */
export function withoutControls(terminal: Terminal): SafeTerminal {
  const filter = (text: string): string =>
    terminal.color
      ? text.split(OWN_STYLES).map((piece, index) => index % 2 ? piece : printableLines(piece)).join("")
      : printableLines(text);
  let linesAbove = 0;
  return {
    ...terminal,
    stdout(data) {
      if (typeof data === "string") terminal.stdout(filter(data));
      else terminal.stdout(terminal.isScreen ? printableLines(new TextDecoder().decode(data)) : data);
    },
    stderr: (text) => terminal.stderr(filter(text)),
    redraw(...lines) {
      terminal.stderr(CLEAR_LINE + CLEAR_LINE_ABOVE.repeat(linesAbove) + lines.map(printable).join("\n"));
      linesAbove = Math.max(0, lines.length - 1);
    },
  };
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
    isScreen: screen,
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
