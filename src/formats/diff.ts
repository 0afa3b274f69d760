type Edit = [sign: " " | "-" | "+", line: string];

const CONTEXT = 3;
/** Past this many changed lines, finding the shortest diff is too slow, so all of them are shown as replaced. */
const MAX_EDITS = 2000;

/** The hunks of a unified diff, without its file header. Empty when the texts are equal. */
export function unifiedDiff(before: string, after: string): string {
  const edits = lineEdits(linesOf(before), linesOf(after));
  const ranges: { from: number; to: number }[] = [];
  edits.forEach(([sign], index) => {
    if (sign === " ") return;
    const last = ranges.at(-1);
    if (last && index - CONTEXT <= last.to) last.to = index + CONTEXT + 1;
    else ranges.push({ from: Math.max(0, index - CONTEXT), to: index + CONTEXT + 1 });
  });

  let added = 0;
  let removed = 0;
  return ranges.map(({ from, to }) => {
    const hunk = edits.slice(from, to);
    const [plus, minus] = ["+", "-"].map((wanted) => hunk.filter(([sign]) => sign === wanted).length);
    const header = `@@ -${hunkRange(from - added, hunk.length - plus)} +${
      hunkRange(from - removed, hunk.length - minus)
    } @@\n`;
    added += plus;
    removed += minus;
    return header + hunk.map(formatEdit).join("");
  }).join("");
}

/** Splits at LF only, as git and `patch` do. */
function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

function hunkRange(start: number, length: number): string {
  return length === 1 ? `${start + 1}` : `${length ? start + 1 : start},${length}`;
}

function formatEdit([sign, line]: Edit): string {
  return line.endsWith("\n") ? sign + line : `${sign}${line}\n\\ No newline at end of file\n`;
}

function lineEdits(old: string[], fresh: string[]): Edit[] {
  const shorter = Math.min(old.length, fresh.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && old[head] === fresh[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++;
  const [from, to] = [old, fresh].map((lines) => lines.slice(head, lines.length - tail));
  const signed = (sign: Edit[0], lines: string[]): Edit[] => lines.map((line) => [sign, line]);
  const middle = shortestEdits(from, to) ?? signed("-", from).concat(signed("+", to));
  return signed(" ", old.slice(0, head)).concat(middle, signed(" ", old.slice(old.length - tail)));
}

/** Myers' algorithm. `reach[d][i]` is how far into `old` d edits can get, i of them being removals. */
function shortestEdits(old: string[], fresh: string[]): Edit[] | undefined {
  if (!old.length || !fresh.length) return undefined;
  const reach: Int32Array[] = [];
  const endsInAddition = (d: number, i: number): boolean => i === 0 || (i < d && reach[d - 1][i - 1] < reach[d - 1][i]);
  const start = (d: number, i: number): number => {
    if (d === 0) return 0;
    return endsInAddition(d, i) ? reach[d - 1][i] : reach[d - 1][i - 1] + 1;
  };

  const traceBack = (d: number, i: number): Edit[] => {
    const edits: Edit[] = [];
    for (; d >= 0; d--) {
      const x = start(d, i);
      for (let same = reach[d][i]; same > x; same--) edits.push([" ", old[same - 1]]);
      if (d === 0) break;
      if (endsInAddition(d, i)) edits.push(["+", fresh[x + d - 2 * i - 1]]);
      else {
        edits.push(["-", old[x - 1]]);
        i--;
      }
    }
    return edits.reverse();
  };

  for (let d = 0; d <= MAX_EDITS; d++) {
    reach.push(new Int32Array(d + 1));
    for (let i = 0; i <= d; i++) {
      const shift = d - 2 * i;
      let x = start(d, i);
      while (x < old.length && old[x] === fresh[x + shift]) x++;
      reach[d][i] = x;
      if (x === old.length && x + shift === fresh.length) return traceBack(d, i);
    }
  }
}
