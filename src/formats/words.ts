const MAX_TYPOS = 3;

/** Orders text by code unit, so that every machine sorts alike. */
export function compareText(left: string, right: string): number {
  return left < right ? -1 : left > right ? 1 : 0;
}

/** `1 story`, `2 stories`. */
export function plural(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** The first few names, and how many more there are: `a, b and 3 more`. */
export function firstFew(names: readonly string[], most = 5): string {
  const shown = names.slice(0, most).join(", ");
  return names.length > most ? `${shown} and ${names.length - most} more` : shown;
}

/** The text with each run of white space as one space. */
export function oneLine(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

/** The texts that are not empty, with a blank line between them. */
export function paragraphs(...texts: (string | false | undefined)[]): string {
  return texts.filter(Boolean).join("\n\n");
}

/** Lower case, each run of non-word characters one dash, at most `length` characters. */
export function slugify(title: string, length = 60): string {
  // The Unicode pattern is slow to compile, so ASCII text avoids it.
  const gaps = /^[ -~]*$/.test(title) ? /\W+/g : /[^\p{L}\p{M}\p{N}_]+/gu;
  const slug = title.normalize("NFC").toLowerCase().replace(gaps, "-").replace(/^-/, "");
  return (slug.length > length ? [...slug].slice(0, length).join("") : slug).replace(/-$/, "");
}

/** `Did you mean "x"?` for the candidate nearest to a mistyped word. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.toLowerCase().slice(0, 100);
  const near = [...candidates]
    .map((candidate) => ({ candidate, distance: editDistance(typed, candidate.toLowerCase()) }))
    .filter(({ candidate, distance }) =>
      distance <= Math.min(MAX_TYPOS, Math.ceil(typed.length / 3)) || (typed.length > 3 && candidate.includes(typed))
    )
    .sort((a, b) => a.distance - b.distance);
  return near.length ? `Did you mean "${near[0].candidate}"?` : undefined;
}

/** Counts insertions, deletions, substitutions and swaps of neighbours. Stops early if the lengths are far apart. */
function editDistance(a: string, b: string): number {
  const gap = Math.abs(a.length - b.length);
  if (gap > MAX_TYPOS) return gap;
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = rows[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
  }
  return rows[a.length][b.length];
}

/** The size of the text in UTF-8. */
export function byteLength(text: string): number {
  return new TextEncoder().encode(text).length;
}
