// The legacy code pages. A file does not say which one it is in, so each is told by the letters that its language uses.

import { TroupeError } from "../system/errors.ts";

/** As `TextDecoder` names them. Its `euc-kr` is CP949. */
export type CodePage = "windows-1252" | "windows-1251" | "gbk" | "shift_jis" | "euc-kr";

/** Shorter text can fit a language by chance. */
const MIN_LETTERS = 8;

const NAMES: Record<CodePage, string> = {
  "windows-1252": "Windows-1252",
  "windows-1251": "Windows-1251",
  "gbk": "GBK",
  "shift_jis": "Shift-JIS",
  "euc-kr": "CP949",
};

/** Whether the letters beyond ASCII, as a code page reads them, are those of its language. */
const READS_WELL: [CodePage, (letters: string[]) => boolean][] = [
  // Japanese cannot do without kana.
  ["shift_jis", (letters) => share(letters, (letter) => /[ぁ-ヿ]/.test(letter)) >= 0.2],
  // Chinese and Korean share the rows from B0 to C8, and only Chinese goes on to D7.
  ["euc-kr", (letters) => shareInRows(letters, "euc-kr", 0xb0, 0xc8) >= 0.98 && share(letters, isOpenSyllable) >= 0.3],
  [
    "gbk",
    (letters) => shareInRows(letters, "gbk", 0xb0, 0xd7) >= 0.9 && shareInRows(letters, "gbk", 0xc9, 0xd7) >= 0.15,
  ],
  // These letters make up two thirds of Russian, and about one third of Greek or Hebrew that is read as Russian.
  ["windows-1251", (letters) => share(letters, (letter) => "оеаинтсрвлі".includes(letter)) >= 0.5],
];

const tables = new Map<CodePage, Map<string, number[]>>();

/** The text, if just one code page reads it as a language and would write the same bytes back. */
export function decodeCodePage(bytes: Uint8Array): { text: string; encoding: CodePage } | undefined {
  const readings = READS_WELL.flatMap(([encoding, readsWell]) => {
    const text = new TextDecoder(encoding).decode(bytes);
    if (text.includes("\uFFFD")) return [];
    const letters = text.match(/(?!\p{ASCII})\p{L}/gu) ?? [];
    // The accents of a Western text stand alone among ASCII letters.
    const inWords = text.match(/(?:(?!\p{ASCII})\p{L}){2}/gu)?.length ?? 0;
    const isLikely = letters.length >= MIN_LETTERS && inWords * 4 >= letters.length && readsWell(letters);
    return isLikely && isReversible(text, encoding, bytes) ? { text, encoding } : [];
  });
  return readings.length === 1 ? readings[0] : undefined;
}

/** `file` is named when the text has a character that the code page lacks. */
export function encodeCodePage(text: string, page: CodePage, file?: string): Uint8Array {
  const table = tableOf(page);
  return Uint8Array.from([...text].flatMap((character) => {
    const bytes = table.get(character);
    if (bytes) return bytes;
    throw new TroupeError(`Cannot save "${character}": the file is ${NAMES[page]}, which lacks it`, {
      file,
      hint: "Save the file as UTF-8 and run the command again.",
    });
  }));
}

/** A few characters have two spellings in one code page, and an edit must not swap them. */
function isReversible(text: string, page: CodePage, bytes: Uint8Array): boolean {
  const table = tableOf(page);
  let at = 0;
  for (const character of text) {
    if (!table.get(character)?.every((byte) => byte === bytes[at++])) return false;
  }
  return at === bytes.length;
}

/** The bytes of each character. `TextEncoder` writes only UTF-8, so they are learnt from the decoder. */
function tableOf(page: CodePage): Map<string, number[]> {
  const known = tables.get(page);
  if (known) return known;
  const decoder = new TextDecoder(page);
  const table = new Map<string, number[]>();
  const learn = (...bytes: number[]): boolean => {
    const character = decoder.decode(Uint8Array.from(bytes));
    const isCharacter = character.length === 1 && character !== "\uFFFD";
    if (isCharacter && !table.has(character)) table.set(character, bytes);
    return isCharacter;
  };
  for (let lead = 0; lead < 256; lead++) {
    if (learn(lead)) continue;
    for (let trail = 0x40; trail < 256; trail++) learn(lead, trail);
  }
  tables.set(page, table);
  return table;
}

function share(letters: string[], test: (letter: string) => boolean): number {
  return letters.filter(test).length / letters.length;
}

/** The share of letters in these rows of the national standard that the code page extends. */
function shareInRows(letters: string[], page: CodePage, first: number, last: number): number {
  const table = tableOf(page);
  return share(letters, (letter) => {
    const [lead = 0, trail = 0] = table.get(letter) ?? [];
    return lead >= first && lead <= last && trail >= 0xa1;
  });
}

/** Whether a syllable has no final consonant, as half of those in Korean text have, and one in seven of the table. */
function isOpenSyllable(letter: string): boolean {
  return (letter.charCodeAt(0) - 0xac00) % 28 === 0;
}
