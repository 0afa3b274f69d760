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

/** A value that stands in the line without a flag. A helper has one at most, and it is required. */
export interface Operand {
  name: string;
  /** Default: one word. `rest` takes the first such word and all that follows it, flags too. */
  takes?: "many" | "rest";
}

/** The flags and the operand that were given. */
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

  /** The value of the operand, or of a required flag. */
  required(name: string): string {
    const value = this.value(name);
    if (value === undefined) throw new UsageError(`argument error: it needs ${name}`);
    return value;
  }

  and(other: Arguments): Arguments {
    return new Arguments(new Map([...this.given, ...other.given]));
  }
}

/** `--long` or `-s`, and any `=value`. */
const FLAG = /^(?:--([^=]+)|-([^-]))(?:=(.*))?$/s;

const QUOTE_HINT = "Put quotes around a value that holds a space.";

export const HELP_OPTION: Option = { name: "help", short: "h", kind: "switch" };

/** The flags and the operand as a usage line shows them. */
export function synopsis(options: readonly Option[], operand?: Operand): string {
  const parts = options.map(({ name, short, kind, required }) => {
    const value = kind === "switch" ? "" : kind === "integer" ? " N" : " VALUE";
    const typed = `--${name}${short ? `|-${short}` : ""}${value}`;
    return required ? typed : `[${typed}]`;
  });
  if (operand) parts.push(operand.takes ? `${operand.name}...` : operand.name);
  return parts.join(" ");
}

/** Parses a helper's flags. With `--help`, none is required. */
export function parseArguments(words: readonly string[], options: readonly Option[], operand?: Operand): Arguments {
  function fail(reason: string, hint = `It takes: ${synopsis(options, operand)}`): never {
    throw new UsageError(`argument error: ${reason}`, { hint });
  }
  const given = new Map<string, string[]>();
  const rest = [...words];
  const operands: string[] = [];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (operand && word === "--") {
      operands.push(...rest.splice(0));
      break;
    }
    const hasAttachedValue = /^--[\w-]+=/.test(word);
    if (operand && !hasAttachedValue && !looksLikeFlag(word)) {
      operands.push(word);
      if (operand.takes === "rest") operands.push(...rest.splice(0));
      continue;
    }
    const [, long, short, attached] = FLAG.exec(word.replace(/^-[^-](?=[^=])/s, "$&=")) ??
      fail(`"${word}" belongs to no flag`, QUOTE_HINT);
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
  const missing = options.filter(({ name, required }) => required && !given.has(name)).map(({ name }) => `--${name}`);
  if (operand) {
    if (!operand.takes && operands.length > 1) fail(`it takes one ${operand.name}`, QUOTE_HINT);
    if (!operands.length) missing.push(operand.name);
    given.set(operand.name, operands);
  }
  if (missing.length && !given.has(HELP_OPTION.name)) fail(`it needs ${missing.join(", ")}`);
  return new Arguments(given);
}

/** Takes the next word if it is a value. */
function takeValue(rest: string[]): string | undefined {
  return looksLikeFlag(rest[0] ?? "") ? undefined : rest.shift();
}

/** A word that starts with a dash is a flag, unless it is a number or holds a space. */
function looksLikeFlag(word: string): boolean {
  return /^-./s.test(word) && !/^-\d*\.?\d+$| /.test(word);
}
