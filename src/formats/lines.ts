/** The lines of a text, without their ends. A final line end starts no further line. */
export function splitLines(text: string): string[] {
  const lines = text.split(text.includes("\r") ? /\r\n|\n|\r/ : "\n");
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

/** The text with every line ending in `end`. */
export function withLineEnds(text: string, end: string): string {
  return text.replace(/\r\n|\n|\r/g, end);
}

/** The line, from 1, that holds `offset`. */
export function lineAt(text: string, offset: number): number {
  return (text.slice(0, offset).match(/\r\n|\n|\r/g)?.length ?? 0) + 1;
}

/** {@linkcode lineAt} for many offsets in rising order, none within a line end. The text is read only once. */
export function lineCounter(text: string): (offset: number) => number {
  let [counted, line] = [0, 1];
  return (offset) => {
    line += lineAt(text.slice(counted, offset), Infinity) - 1;
    counted = offset;
    return line;
  };
}
