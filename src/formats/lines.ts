const LINE_ENDS = /\r\n|\n|\r/g;

/** The lines of a text, without their ends. A final line end starts no further line. */
export function splitLines(text: string): string[] {
  const lines = text.split(text.includes("\r") ? LINE_ENDS : "\n");
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

/** The lines of a text with their ends, so that joining them gives it back. */
export function splitKeepingEnds(text: string): string[] {
  return text.match(/[^\r\n]*(?:\r\n|\n|\r)|[^\r\n]+/g) ?? [];
}

/** The line end to use when adding to a text: that of its first line. */
export function lineEnd(text: string): string {
  return /\r\n|\n|\r/.exec(text)?.[0] ?? "\n";
}

export function withLineEnds(text: string, end: string): string {
  return text.replace(LINE_ENDS, end);
}

/** The text, with a line end added if its last line has none. */
export function withFinalLineEnd(text: string): string {
  return !text || /[\r\n]$/.test(text) ? text : text + lineEnd(text);
}

/** Binary search: the index of the last of these sorted items that is not above `value`, or -1. */
export function lastAtOrBefore<T>(sorted: readonly T[], value: T, isAbove = (a: T, b: T): boolean => a > b): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isAbove(sorted[middle], value)) high = middle;
    else low = middle + 1;
  }
  return low - 1;
}

/** The line, from 1, that holds `offset`. For many offsets, use {@linkcode lineFinder}. */
export function lineAt(text: string, offset: number): number {
  return lineStarts(text.slice(0, offset)).length;
}

/** The offset at which each line starts. */
export function lineStarts(text: string): number[] {
  return [0, ...[...text.matchAll(LINE_ENDS)].map((end) => end.index + end[0].length)];
}

/** Turns offsets into lines, from 1, without reading the text again for each. */
export function lineFinder(text: string): (offset: number) => number {
  const starts = lineStarts(text);
  return (offset) => lastAtOrBefore(starts, offset) + 1;
}
