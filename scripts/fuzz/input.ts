// Inputs that can be written out at any size, so that one input shows how a parser's time grows.

import type { Random } from "./random.ts";

/** A text in pieces. Every piece that `repeats` is written the same number of times. */
export type Input = { text: string; repeats: boolean }[];

/** What a parser's inputs are made from. */
export interface Material {
  /** Valid texts that use as much of the format as they can. */
  samples: readonly string[];
  /** Pieces of the format's syntax. */
  tokens: readonly string[];
}

/** In a piece that repeats, this becomes 0, 1, 2 and so on, which makes keys that differ. */
const COUNTER = "§";
const COMMON_TOKENS = [..." \t\n\r\0\\\"'a1é点😀\u2028", " ", "\n", "\r\n", COUNTER, "__proto__", "constructor"];

/** A sample with a few random edits, and one or two pieces that repeat. */
export function randomInput(random: Random, { samples, tokens }: Material): Input {
  const sample = random.pick(samples);
  const token = (): string => random.pick(random.chance(0.7) ? tokens : COMMON_TOKENS);
  const someTokens = (least: number, most: number): string => random.list(least, most, token).join("");
  const repeated = (at: number): string => {
    if (random.chance(0.6)) return random.chance() ? token() : someTokens(2, 4);
    if (random.chance()) return sample.slice(at, at + random.int(1, 16));
    const lines = sample.slice(at).split(/(?<=\n)/).slice(0, random.int(1, 3)).join("");
    return random.chance() ? lines : lines.replace(/\d+/g, COUNTER);
  };
  const cut = (): number => {
    const at = random.int(0, sample.length);
    return random.chance(0.4) ? sample.lastIndexOf("\n", at) + 1 : at;
  };

  const input: Input = [];
  let from = 0;
  for (const at of random.list(1, 2, cut).sort((a, b) => a - b)) {
    const kept = from > 0 && random.chance(0.3) ? "" : sample.slice(from, at);
    input.push({ text: kept + someTokens(0, 1), repeats: false }, { text: repeated(at), repeats: true });
    from = at + random.pick([0, 0, 1, 8]);
  }
  input.push({ text: someTokens(0, 2) + (random.chance(0.7) ? sample.slice(from) : ""), repeats: false });
  return input;
}

/** The text of an input whose repeated pieces take about `size` characters. */
export function expand(input: Input, size: number): string {
  const count = repeatCount(input, size);
  return input.map(({ text, repeats }) => {
    if (!repeats) return text;
    if (!text.includes(COUNTER)) return text.repeat(count);
    return Array.from({ length: count }, (_, index) => text.replaceAll(COUNTER, String(index))).join("");
  }).join("");
}

/** The same text as a JavaScript expression, to paste into a test. */
export function describeInput(input: Input, size: number): string {
  const count = repeatCount(input, size);
  const terms = input.filter(({ text }) => text).map(({ text, repeats }) => {
    const literal = JSON.stringify(text);
    if (!repeats || count === 1 && !text.includes(COUNTER)) return literal;
    if (!text.includes(COUNTER)) return `${literal}.repeat(${count})`;
    return `Array.from({ length: ${count} }, (_, i) => ${literal}.replaceAll("${COUNTER}", i)).join("")`;
  });
  return terms.join(" + ") || '""';
}

/** Each input that is `input` with a run of characters left out, the longest runs first. */
export function* smallerInputs(input: Input): Generator<Input> {
  const longest = Math.max(...input.map(({ text }) => text.length));
  for (let length = longest; length > 0; length >>= 1) {
    for (const [index, { text, repeats }] of input.entries()) {
      if (text.length * 2 <= length) continue;
      for (let at = 0; at < text.length; at += length) {
        yield input.with(index, { text: text.slice(0, at) + text.slice(at + length), repeats });
      }
    }
  }
}

function repeatCount(input: Input, size: number): number {
  const length = input.reduce((sum, { text, repeats }) => sum + (repeats ? text.length : 0), 0);
  return length ? Math.ceil(size / length) : 1;
}
