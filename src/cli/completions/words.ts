/**
 * Splits a command line that is still being typed, as a shell would but with nothing expanded. The last word is the
 * one at the cursor, and is empty after a space. `escape` is the shell's escape character.
 */
export function splitTyped(line: string, escape: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let quote = "";
  for (let at = 0; at < line.length; at++) {
    const character = line[at];
    if (character === escape && quote !== "'") word = (word ?? "") + (line[++at] ?? "");
    else if (character === quote) quote = "";
    else if (!quote && /["']/.test(character)) {
      quote = character;
      word ??= "";
    } else if (quote || !/[ \t\r\n]/.test(character)) word = (word ?? "") + character;
    else if (word !== undefined) {
      words.push(word);
      word = undefined;
    }
  }
  return [...words, word ?? ""];
}
