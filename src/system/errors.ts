import { printableLines } from "../formats/printable.ts";
import { displayPath } from "../fs/paths.ts";

/** Where a failure is, and what to do about it. */
export type ErrorDetails = Pick<TroupeError, "hint" | "file" | "line" | "cause">;

/** A failure that the user can act on. Its message starts with the file and line, where there are any. */
export class TroupeError extends Error {
  override name = "TroupeError";
  /** The message without its place. */
  readonly reason: string;
  /** The next thing to try. */
  readonly hint?: string;
  /** The file at fault. */
  readonly file?: string;
  /** The line at fault, from 1. */
  readonly line?: number;

  /** Word `reason` as "Cannot do X: state". It may quote a user's text: control characters are replaced. */
  constructor(reason: string, { hint, file, line, cause }: ErrorDetails = {}) {
    super(printableLines(file ? `${formatLocation(file, line)}: ${reason}` : reason), { cause });
    this.reason = printableLines(reason);
    this.hint = hint;
    this.file = file;
    this.line = line;
  }
}

/** The command line itself is wrong: exit 2. */
export class UsageError extends TroupeError {
  override name = "UsageError";
}

/** Ctrl-C, or another signal, has ended the work. */
export class InterruptedError extends TroupeError {
  constructor() {
    super("Interrupted: no work is lost", { hint: "Run the same command again to carry on." });
  }
}

/** `file:line`, as editors and terminals link it. */
export function formatLocation(file: string, line?: number): string {
  return displayPath(file) + (line ? `:${line}` : "");
}

const SYSTEM_HINTS: [RegExp, string][] = [
  [/permission|denied|read-only|not permitted/i, "Check the permissions of that path and of its folder."],
  [/no space|quota/i, "Free some disk space and run the command again."],
  [/no such file|cannot find|too long/i, "Check the path."],
  [/directory|exists/i, "A file stands where a folder should, or the reverse: move it away."],
];

/** Turns any thrown value into an error to show, wording a system error by its path and operation. */
export function asTroupeError(error: unknown): TroupeError {
  if (error instanceof TroupeError) return error;
  const message = error instanceof Error ? error.message : String(error);
  // Only a program that imports the library can have left a permission out.
  if (error instanceof Deno.errors.NotCapable) {
    return new TroupeError(`Cannot go on: ${message}`, { hint: "Give the program that permission.", cause: error });
  }
  // Such as: Permission denied (os error 13): rename 'a' -> 'b'
  const system = /^(.*?) \(os error \d+\)(?:: (\w+) '(.*?)'(?: -> '(.*)')?$)?/s.exec(message);
  if (!system) {
    const hint = "Run the command again with --debug, and report what it prints.";
    return new TroupeError(`Unexpected failure: ${message}`, { hint, cause: error });
  }
  const [, state, operation = "", from, to] = system;
  const verb = /read|stat|realpath/.test(operation) ? "read" : /open|^$/.test(operation) ? "open" : "write";
  return new TroupeError(`Cannot ${verb} it: ${state.toLowerCase()}`, {
    file: to ?? from,
    hint: SYSTEM_HINTS.find(([pattern]) => pattern.test(state))?.[1] ?? "Check the disk and run the command again.",
    cause: error,
  });
}
