import { readText } from "../../src/fs/read.ts";
import { TroupeError } from "../../src/system/errors.ts";

/** A command to time. */
export interface Contender {
  /** The program's full path, then its arguments. */
  command: string[];
  cwd: string;
  /** The whole environment. */
  env: Record<string, string>;
  /** Puts the files back in their starting state before each run, untimed. */
  reset?: () => void;
  /** Whether the run did its job: exit 0 does not prove it. */
  succeeded: (stdout: string) => boolean;
}

export interface Samples {
  /** One for each round, so equal indexes of two contenders are a pair. */
  milliseconds: number[];
  peakMebibytes: number;
}

const GNU_TIME = Deno.build.os === "darwin" ? "gtime" : "/usr/bin/time";

/**
 * Runs each contender once to warm the caches, then once a round in an order that alternates, so that the machine's
 * drift falls on all alike. Memory has a run of its own, to keep the program that watches it out of the times.
 */
export function measure(contenders: Record<string, Contender>, rounds: number, notes: string): Record<string, Samples> {
  const all = Object.entries(contenders).map(([name, contender]) => ({
    name,
    contender,
    milliseconds: [] as number[],
  }));
  for (const { contender } of all) runChecked(contender);
  for (let round = 0; round < rounds; round++) {
    for (const { contender, milliseconds } of round % 2 ? all.toReversed() : all) {
      milliseconds.push(runChecked(contender));
    }
  }
  return Object.fromEntries(all.map(({ name, contender, milliseconds }) => {
    runChecked({ ...contender, command: [GNU_TIME, "--format=%M", `--output=${notes}`, ...contender.command] });
    return [name, { milliseconds, peakMebibytes: Number(readText(notes).text) / 1024 }];
  }));
}

/** Runs a contender that must succeed, and returns the milliseconds that it took. */
export function runChecked({ command: [program, ...args], cwd, env, reset, succeeded }: Contender): number {
  reset?.();
  const command = new Deno.Command(program, { args, cwd, env, clearEnv: true, stdin: "null" });
  const start = performance.now();
  const { code, stdout, stderr } = command.outputSync();
  const elapsed = performance.now() - start;
  const decoder = new TextDecoder();
  if (code === 0 && succeeded(decoder.decode(stdout))) return elapsed;
  const said = (decoder.decode(stdout) + decoder.decode(stderr)).slice(-2000);
  const state = code ? `it exited with ${code}` : "its result is wrong";
  throw new TroupeError(`Cannot time \`${[program, ...args].join(" ")}\`: ${state}\n${said}`);
}
