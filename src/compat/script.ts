import { TroupeError } from "../system/errors.ts";
import type { Arguments, Option } from "./arguments.ts";

/** What a helper has to say. */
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
  /** `folder` is the one that the helper was named with, if any. */
  run(args: Arguments, folder?: string): Reply;
  /** Keys that every failure of `run` carries. */
  failureKeys?(args: Arguments): object;
}

/** A stand-in for one helper: a single action, or one for each subcommand. */
export type Script = (Action | { actions: Record<string, Action> }) & {
  /** Its JSON takes one line. */
  oneLine?: boolean;
  /** It prints only JSON: so are its failures, and it has no `--help`. */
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
