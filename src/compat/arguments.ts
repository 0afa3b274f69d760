// The helpers' command lines follow Python's argparse, which differs from Troupe's own: a flag may be shortened or
// repeated, and `-sVALUE` is `-s VALUE`.

import { didYouMean } from "../formats/words.ts";
import { UsageError } from "../system/errors.ts";

export interface Option {
  /** Without the dashes. */
  name: string;
  short?: string;
  /** Default: any text. */
  kind?: "switch" | "integer";
  required?: boolean;
}

/** The flags that were given. */
export class Arguments {
  constructor(private readonly given: ReadonlyMap<string, string[]>) {}

  has(name: string): boolean {
    return this.given.has(name);
  }

  /** The last use of a flag. */
  value(name: string): string | undefined {
    return this.values(name).at(-1);
  }

  values(name: string): string[] {
    return this.given.get(name) ?? [];
  }

  integer(name: string): number | undefined {
    return this.has(name) ? Number(this.value(name)) : undefined;
  }
}

/** `--long` or `-s`, and any `=value`. */
const FLAG = /^(?:--([^=]+)|-([^-]))(?:=(.*))?$/s;

export const HELP_OPTION: Option = { name: "help", short: "h", kind: "switch" };

/** The flags as a usage line shows them. */
export function synopsis(options: readonly Option[]): string {
  return options.map(({ name, short, kind, required }) => {
    const value = kind === "switch" ? "" : kind === "integer" ? " N" : " VALUE";
    const typed = `--${name}${short ? `|-${short}` : ""}${value}`;
    return required ? typed : `[${typed}]`;
  }).join(" ");
}

/** Parses a helper's flags. With `--help`, none is required. */
export function parseArguments(words: readonly string[], options: readonly Option[]): Arguments {
  function fail(reason: string, hint = `It takes: ${synopsis(options)}`): never {
    throw new UsageError(`argument error: ${reason}`, { hint });
  }
  const given = new Map<string, string[]>();
  const rest = [...words];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const [, long, short, attached] = FLAG.exec(word.replace(/^-[^-](?=[^=])/s, "$&=")) ??
      fail(`"${word}" belongs to no flag`, "Put quotes around a value that holds a space.");
    const exact = options.filter((option) => long ? option.name === long : option.short === short);
    const [option, other] = exact.length || !long ? exact : options.filter(({ name }) => name.startsWith(long));
    if (!option) fail(`${word} is not a flag of it`, didYouMean(word, options.map(({ name }) => `--${name}`)));
    if (other) fail(`--${long} could be --${option.name} or --${other.name}`);

    const { name, kind } = option;
    if (kind === "switch" && attached !== undefined) fail(`--${name} takes no value`);
    const value = kind === "switch" ? "" : attached ?? takeValue(rest) ?? fail(`--${name} needs a value`);
    if (kind === "integer" && !/^\s*[-+]?\d+\s*$/.test(value)) fail(`--${name} needs a whole number, not "${value}"`);
    given.set(name, [...given.get(name) ?? [], value]);
  }
  const missing = options.filter(({ name, required }) => required && !given.has(name));
  if (missing.length && !given.has(HELP_OPTION.name)) {
    fail(`it needs ${missing.map(({ name }) => `--${name}`).join(", ")}`);
  }
  return new Arguments(given);
}

/** Takes the next word if it is a value. One that starts with a dash must be a number or hold a space. */
function takeValue(rest: string[]): string | undefined {
  const isFlag = /^-./s.test(rest[0]) && !/^-\d*\.?\d+$| /.test(rest[0]);
  return isFlag ? undefined : rest.shift();
}
