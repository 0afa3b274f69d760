// Whether two titles, or a title and the words of a key, name the same thing.

const LETTERS: Record<string, string> = { ß: "ss", æ: "ae", œ: "oe", ø: "o", đ: "d", ł: "l", ı: "i" };

/** Lower case, without accents. */
export function withoutAccents(text: string): string {
  const lower = text.toLowerCase();
  if (/^[ -~]*$/.test(lower)) return lower;
  return lower.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").replace(/[ßæœøđłı]/g, (letter) => LETTERS[letter]);
}

export function wordsOf(text: string): string[] {
  return withoutAccents(text).match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

/** The text without accents, "and" or anything between its words. */
export function compactTitle(text: string): string {
  return wordsOf(text).filter((word) => word !== "and").join("");
}

/** Whether a slug was made from this title, however it treated accents, `&`, parentheses and length. */
export function isSlugOf(slug: string, title: string): boolean {
  const made = compactTitle(slug);
  return made !== "" && spellings(title).map(compactTitle).some((whole) => {
    const [shorter, longer] = made.length < whole.length ? [made, whole] : [whole, made];
    // Only a long slug can have been cut short.
    return shorter === longer || (shorter.length >= 20 && longer.startsWith(shorter));
  });
}

/** The share of a slug's words that occur in a title, by their first four letters. A slug with no words fits any. */
export function wordOverlap(slug: string, title: string): number {
  const stems = new Set(spellings(title).flatMap(wordsOf).map((word) => word.slice(0, 4)));
  const words = wordsOf(slug);
  return words.length ? words.filter((word) => stems.has(word.slice(0, 4))).length / words.length : 1;
}

/** Whether two headings with one number are one story, such as an index entry and the story itself. */
export function sameTitle(left: string, right: string): boolean {
  return left === right || isSlugOf(left, right) || Math.max(wordOverlap(left, right), wordOverlap(right, left)) > 0.7;
}

/** Whether a title has letters of another script than Latin, so that its key is likely a translation. */
export function isNonLatin(title: string): boolean {
  return /(?![\p{Script=Latin}\p{Script=Common}])\p{L}/u.test(title);
}

function spellings(title: string): string[] {
  const composed = title.normalize("NFC").toLowerCase();
  return [
    ...new Set([
      composed,
      composed.replace(/\([^()]*\)|\[[^[\]]*\]/g, ""),
      composed.replace(/[äöü]/g, "$&e"),
      composed.replace(/(?=\p{Script=Latin})[^a-z]/gu, ""),
    ]),
  ];
}
