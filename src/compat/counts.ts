import { compareText } from "../formats/words.ts";

/** How often each word occurs, sorted by word. */
export function countEach(words: Iterable<string>): [word: string, count: number][] {
  const counts = new Map<string, number>();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return [...counts].sort(([a], [b]) => compareText(a, b));
}
