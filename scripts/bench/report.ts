import { markdownTable } from "../build/markdown.ts";
import type { Samples } from "./measure.ts";

/** The most that Troupe may take: times another contender or an ideal, milliseconds more than another, or MiB. */
export type Target =
  | { kind: "ratio" | "added"; against: string; most: number }
  | { kind: "ideal"; milliseconds: number; most: number }
  | { kind: "memory"; most: number };

export interface Result {
  name: string;
  targets: readonly Target[];
  /** By contender. The one under test is `Troupe`. */
  samples: Record<string, Samples>;
}

/** Two tables: each target with its verdict, then the figures behind them. */
export function report(results: readonly Result[]): string {
  const verdicts = results.flatMap(({ name, targets, samples }) =>
    targets.map((target) => {
      const { label, value, show } = figure(target, samples);
      return [name, label, show(value), show(target.most), value <= target.most ? "yes" : "**no**"];
    })
  );
  const figures = results.flatMap(({ name, samples }) =>
    Object.entries(samples).map(([contender, { milliseconds: times, peakMebibytes }], index) => [
      index ? "" : name,
      contender,
      median(times).toFixed(1),
      `${Math.min(...times).toFixed(0)}–${Math.max(...times).toFixed(0)}`,
      peakMebibytes.toFixed(0),
    ])
  );
  return [
    markdownTable(["Case", "Troupe's", "Measured", "At most", "Met"], verdicts),
    markdownTable(["Case", "Program", "Median ms", "Range ms", "Peak MiB"], figures),
  ].join("\n\n");
}

function figure(
  target: Target,
  samples: Result["samples"],
): { label: string; value: number; show: (value: number) => string } {
  const { milliseconds, peakMebibytes } = samples.Troupe;
  if (target.kind === "memory") {
    return {
      label: "peak memory",
      value: peakMebibytes,
      show: (n) => `${n.toFixed(0)} MiB`,
    };
  }
  if (target.kind === "ideal") {
    return { label: "time ÷ ideal", value: median(milliseconds) / target.milliseconds, show: (n) => n.toFixed(2) };
  }
  const overPairs = (compare: (ours: number, theirs: number) => number): number =>
    median(milliseconds.map((time, round) => compare(time, samples[target.against].milliseconds[round])));
  return target.kind === "ratio"
    ? { label: `time ÷ ${target.against}`, value: overPairs((a, b) => a / b), show: (n) => n.toFixed(2) }
    : { label: `time − ${target.against}`, value: overPairs((a, b) => a - b), show: (n) => `${n.toFixed(0)} ms` };
}

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
