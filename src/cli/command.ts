import type { Call } from "./call.ts";

/** What the shell can offer for a value: names that only Troupe knows, paths, or a fixed list. */
export type Completion = "skill" | "tool" | "module" | "file" | "folder" | readonly string[];

/** What arguments and flags share. */
interface Parameter {
  /** The only values allowed. */
  choices?: readonly string[];
  /** A value named `FILE` or `DIR` completes as one without this. */
  complete?: Completion;
  /** The value is someone's own words. `-`, or `KEY=-` for a pair, reads them from standard input. */
  freeText?: boolean;
}

export interface Argument extends Parameter {
  /** In capitals, as help shows it. */
  name: string;
  optional?: boolean;
  /** Takes all the remaining words. */
  many?: boolean;
}

export interface Flag extends Parameter {
  /** Without the dashes. */
  name: string;
  short?: string;
  /** The value's name in capitals. A flag without one is a switch. */
  value?: string;
  /** The value may be left out, and is then empty. */
  optionalValue?: boolean;
  help: string;
  /** The flag that this one is an older name for. A command reads only that one. */
  sameAs?: string;
  /** An older way to give the command's argument. */
  isArgument?: boolean;
  required?: boolean;
  repeatable?: boolean;
}

/** A command's result. `main` prints its JSON or its text. */
export interface Outcome {
  /** For `--json`. An object with `ok`, unless it is the user's own data. */
  json: unknown;
  /** For people. A string gets a final line end, bytes reach a pipe unchanged, and a function is called if needed. */
  text: string | Uint8Array | (() => string);
  /** One short line with the result as a whole, which each page of a long text repeats. */
  summary?: string;
  /** The text reports a change that has been made, so a second run would not print it again. */
  wrote?: boolean;
  /** 1 for a finding. */
  exitCode?: number;
}

/** A command's body. One that has printed for itself returns nothing. */
export type Run = (call: Call) => Outcome | void | Promise<Outcome | void>;

/** One row of the command table. Parsing, help, completions and docs/cli.md all come from it. */
export interface Command {
  /** One word, or a group and a word. */
  name: string;
  summary: string;
  args?: readonly Argument[];
  flags?: readonly Flag[];
  /** A whole command line. */
  example: string;
  /** `json`: always prints JSON. `agent`: read by a model, so a failure is `HALT: …` on stdout. */
  output?: "json" | "agent";
  /** Words from the first argument on are handed over unread. */
  passThrough?: boolean;
  /** Imported on use, so that a command pays only for what it needs. */
  load: () => Promise<{ run: Run }>;
}

export const GLOBAL_FLAGS: readonly Flag[] = [
  { name: "json", help: "Print exactly one JSON value" },
  { name: "project-root", value: "DIR", help: "Use this project, not the nearest one" },
  { name: "debug", short: "d", help: "Show the stack trace of a failure" },
  { name: "help", short: "h", help: "Show help" },
  { name: "version", short: "V", help: "Show the version" },
];

/** Goes with `--help`, where no command is named. */
export const ALL_COMMANDS: Flag = { name: "all", help: "With --help: list every command" };

/** A released flag that `--output` has joined. */
export function olderOutputFlag(name: string, value: string): Flag {
  return { name, value, help: "The same as --output", sameAs: "output" };
}

export const DRY_RUN: Flag = { name: "dry-run", help: "Show what would change, and write nothing" };

/** Gives a command pages: its text and its warnings then stay within what a coding tool shows a model. */
export const PAGE: Flag = {
  name: "page",
  value: "N",
  help: "Which page of text over 10 KiB to print, or all",
  complete: ["all"],
};

export function formatJson(value: unknown): string {
  // JSON.stringify leaves these control characters as they are.
  const escape = (control: string): string => `\\u00${control.charCodeAt(0).toString(16)}`;
  return `${JSON.stringify(value, null, 2).replace(/[\x7f-\x9f]/g, escape)}\n`;
}

/** The outcome of a command whose only form is JSON. */
export function asJson(json: unknown): Outcome {
  return { json, text: () => formatJson(json) };
}
