// Finds inline code and comments. One regular expression would search to the end for every opener that nothing closes.

/** Offsets in a text. `end` is just past the last character. */
export interface Span {
  start: number;
  end: number;
}

/** A blank line, a table row, a heading or a list item. */
const PARAGRAPH_END = /(?:\n|\r(?!\n))[ \t]*(?:[\r\n|#]|[-*+] |\d+[.)] )/g;

/** Code spans and one-line comments. A span may wrap, but not past the end of its paragraph, list item or table row. */
export function* codeAndComments(text: string): Generator<Span> {
  const [commentEnd, codeEnd] = [commentCloser(text), codeCloser(text)];
  const openers = /(?<![`\\])`+|<!--/g;
  for (let opener = openers.exec(text); opener; opener = openers.exec(text)) {
    const start = opener.index;
    const end = opener[0] === "<!--" ? commentEnd(start) : codeEnd(start, opener[0].length);
    if (end === undefined) continue;
    yield { start, end };
    openers.lastIndex = end;
  }
}

/** Gives the end of the comment at each of a rising series of offsets. */
function commentCloser(text: string): (start: number) => number | undefined {
  let stop = -1;
  return (start) => {
    const inside = start + "<!--".length;
    if (stop < inside) stop = searchFrom(text, /-->|[\r\n]/g, inside);
    return text.startsWith("-->", stop) ? stop + "-->".length : undefined;
  };
}

/** Gives the end of the code span at each of a rising series of offsets: the next run of as many backticks. */
function codeCloser(text: string): (start: number, length: number) => number | undefined {
  let paragraphEnd = -1;
  const lastRunByLength = new Map<number, number>();
  return (start, length) => {
    if (start > paragraphEnd) {
      paragraphEnd = searchFrom(text, PARAGRAPH_END, start);
      lastRunByLength.clear();
      for (const run of backtickRuns(text, start, paragraphEnd)) lastRunByLength.set(run.end - run.start, run.start);
    }
    if (lastRunByLength.get(length) === start) return undefined;
    return backtickRuns(text, start + length, paragraphEnd).find((run) => run.end - run.start === length)?.end;
  };
}

function* backtickRuns(text: string, from: number, to: number): Generator<Span> {
  for (let start = text.indexOf("`", from), end; start >= 0 && start < to; start = text.indexOf("`", end)) {
    end = start + 1;
    while (text[end] === "`") end++;
    yield { start, end };
  }
}

/** Where a global pattern next matches, or else the end of the text. */
function searchFrom(text: string, pattern: RegExp, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? text.length;
}
