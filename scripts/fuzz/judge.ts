// Decides whether one input shows a fault, by running it at growing sizes.

import { expand, type Input } from "./input.ts";

/** What became of one run. A TroupeError is a proper answer, so it counts as `done`. */
export type Run = { kind: "done"; cpuMs: number } | { kind: "crash"; error: string } | { kind: "hang" };

export type Measure = (text: string) => Promise<Run>;

export interface Fault {
  kind: "crash" | "slow";
  /** The size at which the input shows it. */
  size: number;
  detail: string;
}

/** A run is stopped after this much CPU time. */
export const HANG_MS = 2000;
/** A shorter run is mostly noise, and is never reported. */
const NOTABLE_MS = 80;
/** After the first two, each size is this many times the one before. */
const STEP = 4;
/** Two steps make the input 16 times as long: linear time grows 16 times, and quadratic time 256 times. */
const MAX_GROWTH = 64;
/** The first size is for crashes and exponential time. Past the last, the cost of memory blurs the growth. */
const SIZES = [16, 2 ** 10, 2 ** 12, 2 ** 14, 2 ** 16, 2 ** 18];
const REPEATS = 3;

/** Runs the input at each size up to `usualSize`, and past it only while its time rises suspiciously. */
export async function judge(measure: Measure, input: Input, usualSize: number): Promise<Fault | undefined> {
  let previousMs = 0;
  for (const size of SIZES) {
    const run = await measure(expand(input, size));
    if (run.kind === "crash") return { kind: "crash", size, detail: run.error };
    if (run.kind === "hang" || run.cpuMs >= NOTABLE_MS) return confirmSlow(measure, input, size);
    const isSuspicious = run.cpuMs > 1 && run.cpuMs > previousMs * STEP * 1.5;
    if (size >= usualSize && !isSuspicious) break;
    previousMs = run.cpuMs;
  }
  return undefined;
}

/** Other work on the machine slows some runs, so growth counts only if every repeat shows it. */
async function confirmSlow(measure: Measure, input: Input, size: number): Promise<Fault | undefined> {
  const [small, large] = [expand(input, size / STEP ** 2), expand(input, size)];
  let detail = "";
  let slowestMs = 0;
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const run = await measure(large);
    if (run.kind === "crash") return { kind: "crash", size, detail: run.error };
    if (run.kind === "hang") {
      return { kind: "slow", size, detail: `no answer in ${HANG_MS} ms for ${large.length} characters` };
    }
    const base = await measure(small);
    if (base.kind !== "done" || run.cpuMs < NOTABLE_MS / 2 || run.cpuMs < base.cpuMs * MAX_GROWTH) return undefined;
    detail = `${
      base.cpuMs.toFixed(1)
    } ms for ${small.length} characters, but ${run.cpuMs.toFixed()} ms for ${large.length}`;
    slowestMs = Math.max(slowestMs, run.cpuMs);
  }
  // Linear time jumps once where the input outgrows a cache. Faster growth goes on at the next size.
  const next = await measure(expand(input, size * STEP));
  if (next.kind === "done" && next.cpuMs < slowestMs * STEP * 2) return undefined;
  return { kind: "slow", size, detail };
}
