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

/** One line without its end. The next line starts at `next`. */
export interface LineSpan {
  text: string;
  /** From 1. */
  line: number;
  start: number;
  next: number;
}

/** The lines of {@linkcode splitLines} one at a time, for a text that may have millions. */
export function* eachLine(text: string): Generator<LineSpan> {
  const content = /[^\r\n]*/y;
  for (let start = 0, line = 1; start < text.length; line++) {
    content.lastIndex = start;
    content.test(text);
    const end = content.lastIndex;
    const next = Math.min(text.length, end + (text.startsWith("\r\n", end) ? 2 : 1));
    yield { text: text.slice(start, end), line, start, next };
    start = next;
  }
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
export function lastAtOrBefore<T>(sorted: ArrayLike<T>, value: T, isAbove = (a: T, b: T): boolean => a > b): number {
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
  const before = text.slice(0, offset);
  const ends = new RegExp(LINE_ENDS);
  let line = 1;
  while (ends.test(before)) line++;
  return line;
}

/** The offset at which each line starts. */
export function lineStarts(text: string): Uint32Array {
  const starts = new Uint32Array(lineAt(text, text.length));
  const ends = new RegExp(LINE_ENDS);
  for (let index = 1; ends.test(text); index++) starts[index] = ends.lastIndex;
  return starts;
}

/** Turns offsets into lines, from 1, without reading the text again for each. */
export function lineFinder(text: string): (offset: number) => number {
  const starts = lineStarts(text);
  return (offset) => lastAtOrBefore(starts, offset) + 1;
}
