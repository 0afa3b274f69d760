import { findProject, findUninstalledProject, type Project, requireProject } from "../config/project.ts";
import { byteLength } from "../formats/words.ts";
import { UsageError } from "../system/errors.ts";
import { LIMITS } from "../system/limits.ts";
import { PAGE } from "./command.ts";
import type { CommandLine } from "./parse.ts";
import type { SafeTerminal } from "./terminal.ts";

const QUIET_MS = 1000;
const MAX_WARNING_LENGTH = 400;

/** One run of a command: its arguments and flags, and its terminal. */
export class Call {
  readonly args: string[];
  /** The page to print, for a command that has pages. */
  readonly page: number | "all";
  /** The size of the warnings that have been printed. */
  warningBytes = 0;
  /** The flag that prints every warning, if they are being cut short. */
  readonly #flagForAllWarnings?: string;
  readonly #flags: CommandLine["flags"];
  readonly #started = performance.now();
  #progressShown = false;

  constructor({ command, args, flags }: CommandLine, readonly terminal: SafeTerminal) {
    this.args = args;
    this.#flags = flags;
    const isPaged = command?.flags?.includes(PAGE) && this.value("page") !== "all";
    this.page = isPaged ? this.integer("page", 1) ?? 1 : "all";
    if (isPaged) this.#flagForAllWarnings = "--page all";
    else if (command?.output === "agent" && !this.has("page")) this.#flagForAllWarnings = "--json";
  }

  has(flag: string): boolean {
    return this.#flags.has(flag);
  }

  value(flag: string): string | undefined {
    return this.#flags.get(flag)?.at(-1);
  }

  /** Each use of a repeatable flag. */
  values(flag: string): string[] {
    return this.#flags.get(flag) ?? [];
  }

  /** The items of a comma-separated flag; `undefined` when it is not given. */
  list(flag: string): string[] | undefined {
    return this.#flags.get(flag)?.flatMap((value) => value.split(",")).map((item) => item.trim()).filter(Boolean);
  }

  /** A whole number within bounds. */
  integer(flag: string, min = 0, max: number = Number.MAX_SAFE_INTEGER): number | undefined {
    const text = this.value(flag);
    if (text === undefined) return undefined;
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    const range = max === Number.MAX_SAFE_INTEGER ? `of ${min} or more` : `from ${min} to ${max}`;
    throw new UsageError(`Cannot use "${text}" for --${flag}`, { hint: `Give a whole number ${range}.` });
  }

  /** Each `NAME=VALUE` of a repeatable flag, split at the first `=`. */
  pairs(flag: string): [string, string][] {
    return this.values(flag).map((pair) => {
      const at = pair.indexOf("=");
      if (at > 0) return [pair.slice(0, at), pair.slice(at + 1)];
      throw new UsageError(`Cannot use "${pair}" for --${flag}`, { hint: "Write it as NAME=VALUE." });
    });
  }

  project(): Project {
    return requireProject(this.value("project-root"));
  }

  /** For commands that also work outside a project. One that is named must still exist. */
  projectIfAny(): Project | undefined {
    return this.has("project-root") ? this.project() : findProject() ?? findUninstalledProject();
  }

  /** Prints a line on stderr. */
  note(text: string): void {
    this.endProgress();
    this.terminal.stderr(`${text}\n`);
  }

  /** Prints warnings on stderr. Where the output is limited, those that do not fit are only counted. */
  warn(warnings: string | readonly string[]): void {
    const all = typeof warnings === "string" ? [warnings] : warnings;
    const flag = this.has("json") ? undefined : this.#flagForAllWarnings;
    for (const [index, warning] of all.entries()) {
      const text = flag && warning.length > MAX_WARNING_LENGTH
        ? `${warning.slice(0, MAX_WARNING_LENGTH)}… (${flag} prints the rest)`
        : warning;
      if (flag && this.warningBytes && this.warningBytes + byteLength(text) > LIMITS.warningBytes) {
        return this.#printWarning(`${all.length - index} more; ${flag} lists them all.`);
      }
      this.#printWarning(text);
    }
  }

  #printWarning(text: string): void {
    const line = `warning: ${text}`;
    this.warningBytes += byteLength(line) + 1;
    this.note(line);
  }

  /** Redraws the progress line, or several. It shows only after the first second, unless the step is known to be `slow`. */
  progress(text: string | readonly string[], slow = false): void {
    if (!this.terminal.live || (!slow && performance.now() - this.#started < QUIET_MS)) return;
    const lines = typeof text === "string" ? [text] : text;
    this.terminal.redraw(...lines.map((line) => cutToCells(line, (this.terminal.columns ?? 80) - 1)));
    this.#progressShown = true;
  }

  endProgress(): void {
    if (this.#progressShown) this.terminal.redraw("");
    this.#progressShown = false;
  }
}

/** The start of a line that surely fits. Most characters past U+1100 take two cells, and measuring them is slow to load. */
function cutToCells(line: string, cells: number): string {
  let used = 0;
  return [...line].filter((character) => (used += character < "\u1100" ? 1 : 2) <= cells).join("");
}
