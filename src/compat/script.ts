import { TroupeError } from "../system/errors.ts";
import type { Arguments, Operand, Option } from "./arguments.ts";

/** A helper's result. */
export interface Reply {
  json: unknown;
  /** Printed in place of the JSON. */
  text?: string;
  /** For stderr. */
  warnings?: string[];
  exitCode?: number;
}

/** A helper, or one of its subcommands. */
export interface Action {
  options: readonly Option[];
  operand?: Operand;
  /** `folder` is the folder in the helper's path, if it was given one. `readInput` gives standard input. */
  run(args: Arguments, folder: string | undefined, readInput: () => Promise<string>): Reply | Promise<Reply>;
  /** Keys that every failure of `run` carries. */
  failureKeys?(args: Arguments): object;
}

interface Subcommands {
  /** Flags that stand before the subcommand. Its action gets them along with its own. */
  leadingOptions?: readonly Option[];
  actions: Record<string, Action>;
}

/** A stand-in for one helper: a single action, or one for each subcommand. */
export type Script = (Action | Subcommands) & {
  /** What `--help` says below the usage. */
  about?: string;
  /** Input that it cannot read is a failure of usage, and exits 2. */
  blamesCaller?: boolean;
  /** Its JSON takes one line. */
  oneLine?: boolean;
  /** It prints only JSON, failures included, and has no `--help`. */
  jsonOnly?: boolean;
  /** A failure other than of usage goes to stdout after these words, for a model to act on. */
  halt?: string;
};

/** A failure whose JSON has further keys, which a skill may read. */
export class DetailedError extends TroupeError {
  constructor(reason: string, hint: string, readonly details: object) {
    super(reason, { hint });
  }
}
