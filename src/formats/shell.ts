/** A word as it must be typed in a shell: in single quotes, unless it needs none. */
export function shellWord(word: string): string {
  return /^[\p{L}\p{M}\p{N}_./-]+$/u.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}
