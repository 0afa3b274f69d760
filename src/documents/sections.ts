import { splitKeepingEnds } from "../formats/lines.ts";
import { didYouMean } from "../formats/words.ts";
import { frontMatterLines } from "../markdown/front_matter.ts";
import { plainText } from "../markdown/prose.ts";
import { type Section, sectionsOf } from "../markdown/sections.ts";
import { formatLocation, TroupeError } from "../system/errors.ts";
import type { Document } from "./document.ts";

/** All of a document but its front matter. */
export function bodyOf({ parts }: Document): string {
  return parts.map(({ text }) => {
    const lines = splitKeepingEnds(text);
    return lines.slice(frontMatterLines(lines)).join("");
  }).join("");
}

/**
 * The section with this heading: as written, else ignoring case and marks, else by whole words at its start, else
 * anywhere in it. Leading `#`s pick a level. `nth`, from 1, chooses among equals.
 */
export function findSection(document: Document, wanted: string, nth?: number): Section {
  const [, marks, title] = /^(?:(#{1,6})\s)?(.*)$/s.exec(wanted.trim())!;
  const all = sectionsOf(...document.parts).filter(({ level }) => !marks || level === marks.length);
  const words = wordsOf(title);
  const tests: ((heading: string) => boolean)[] = [
    (heading) => heading === title.trim(),
    (heading) => !!words.trim() && wordsOf(heading) === words,
    (heading) => !!words.trim() && wordsOf(heading).startsWith(words),
    (heading) => !!words.trim() && wordsOf(heading).includes(words),
  ];
  const matches = tests.map((test) => all.filter(({ heading }) => test(heading))).find(({ length }) => length) ?? [];
  const chosen = matches.length === 1 || nth ? matches[(nth ?? 1) - 1] : undefined;
  if (chosen) return chosen;

  const choices = matches.slice(0, 10).map(({ heading, file, line }, n) =>
    `${n + 1} "${heading}" (${formatLocation(file, line)})`
  );
  const state = matches.length ? `it matches ${matches.length} of the headings` : "there is no such heading";
  throw new TroupeError(`Cannot find the section "${wanted}": ${state}`, {
    file: document.path,
    hint: matches.length
      ? `Choose with --nth: ${choices.join("; ")}.`
      : didYouMean(title, all.map(({ heading }) => heading)) ?? "`troupe doc outline` lists the headings.",
  });
}

/** Each word between spaces. A number such as 1.10 is one word, so that story 1.1 does not match it. */
function wordsOf(heading: string): string {
  return ` ${
    plainText(heading).normalize("NFC").toLowerCase().match(/(?:[\p{L}\p{M}\p{N}]|\.(?=\d))+/gu)?.join(" ") ?? ""
  } `;
}
