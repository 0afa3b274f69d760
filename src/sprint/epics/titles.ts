// Whether two titles, or a title and the words of a key, name the same thing.

const LETTERS: Record<string, string> = { ß: "ss", æ: "ae", œ: "oe", ø: "o", đ: "d", ł: "l", ı: "i" };
const JOINING_WORDS = new Set(["a", "an", "and", "the", "of", "for", "with", "to", "in"]);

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

/** Whether one title is the other, or the other with more words, as an index entry and the story itself may be. */
export function titlesAgree(left: string, right: string): boolean {
  return left === right || isSlugOf(left, right) || containsTitle(left, right) || containsTitle(right, left);
}

/** Whether all the words of `part` are in `whole`, leaving aside those that only join others. */
export function containsTitle(whole: string, part: string): boolean {
  return wordOverlap(wordsOf(part).filter((word) => !JOINING_WORDS.has(word)).join(" "), whole) === 1;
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
