import { normalize } from "node:path";
import { splitLines } from "../../formats/lines.ts";
import { toPosix } from "../../fs/paths.ts";
import { readText } from "../../fs/read.ts";
import { sectionsOf } from "../../markdown/sections.ts";
import { OUTPUT_OPTION, printOrSave } from "../output.ts";
import type { Script } from "../script.ts";

/** Kana, Chinese characters and Korean syllables. */
const CJK = String.raw`\u3040-\u30ff\u3400-\u4dbf\u4e00-\u9fff\uac00-\ud7af\uf900-\ufaff\uff66-\uff9f`;
const WORD = new RegExp(String.raw`[${CJK}]|[^\s${CJK}]+`, "g");

export const SCRIPT: Script = {
  about:
    "Prints total_words, and the heading, level and words of each section, without its heading and subsections.\n" +
    "A word is whatever stands between spaces, or one Chinese, Japanese or Korean character.",
  blamesCaller: true,
  options: [OUTPUT_OPTION],
  operand: { name: "PATH" },
  run(args) {
    const file = readText(args.required("PATH"));
    const lines = splitLines(file.text);
    const wordsIn = (first: number, end: number): number => countTokens(lines.slice(first - 1, end - 1).join("\n"));

    const found = sectionsOf(file);
    const sections = found.map(({ heading, level, bodyLine, ownEnd }) => (
      { heading, level, words: wordsIn(bodyLine, ownEnd) }
    ));
    const preamble = wordsIn(1, found[0]?.line ?? Infinity);
    if (preamble) sections.unshift({ heading: "(preamble)", level: 0, words: preamble });
    const json = { file: toPosix(normalize(file.path)), total_words: countTokens(file.text), sections };
    return printOrSave(json, args, file.path);
  },
};

/** Unlike `countWords`, the helper takes a lone `#`, `-` or `|` for a word, and counts Korean by the syllable. */
function countTokens(text: string): number {
  return text.match(WORD)?.length ?? 0;
}
