/** A word as it must be typed, in a POSIX shell and, where that can be had, in PowerShell alike. */
export function shellWord(word: string): string {
  // The first test spares most calls loading Unicode's tables.
  if (/^[\w./:-]+$/.test(word) || /^[\p{L}\p{M}\p{N}_./:-]+$/u.test(word)) return word;
  // The two escape a single quote differently, but read these double quotes alike.
  if (word.includes("'") && !/[$`"\\!]/.test(word)) return `"${word}"`;
  return `'${word.replaceAll("'", `'\\''`)}'`;
}
