import { didYouMean } from "../formats/words.ts";
import { findHead } from "../markdown/front_matter.ts";
import { plainText } from "../markdown/prose.ts";
import { type Section, sectionsOf } from "../markdown/sections.ts";
import { formatLocation, TroupeError } from "../system/errors.ts";
import type { Document } from "./document.ts";

/** All of a document but its front matter. */
export function bodyOf({ parts }: Document): string {
  return parts.map(({ text }) => text.slice(findHead(text).end)).join("");
}

/**
 * The section with this heading: as written, else ignoring case and marks, else by whole words at its start, else
 * anywhere in it. Leading `#`s pick a level. `nth`, from 1, chooses among equals.
 */
export function findSection(document: Document, wanted: string, nth?: number): Section {
  const [, marks, title = ""] = /^(?:(#{1,6})\s)?(.*)$/s.exec(wanted.trim()) ?? [];
  const all = sectionsOf(...document.parts).filter(({ level }) => !marks || level === marks.length);
  const words = wordsOf(title);
  const containing = words.trim() ? all.filter(({ heading }) => wordsOf(heading).includes(words)) : [];
  const matches = [
    all.filter(({ heading }) => heading === title.trim()),
    containing.filter(({ heading }) => wordsOf(heading) === words),
    containing.filter(({ heading }) => wordsOf(heading).startsWith(words)),
  ].find(({ length }) => length) ?? containing;
  const chosen = matches.length === 1 || nth ? matches[(nth ?? 1) - 1] : undefined;
  if (chosen) return chosen;

  const failure = (state: string, hint = "`troupe doc outline` lists the headings."): TroupeError =>
    new TroupeError(`Cannot find the section "${wanted}": ${state}`, { file: document.path, hint });
  if (!matches.length) throw failure("there is no such heading", didYouMean(title, all.map(({ heading }) => heading)));
  const choices = matches.slice(0, 10).map(({ heading, file, line }, n) =>
    `${n + 1} "${heading}" (${formatLocation(file, line)})`
  );
  throw failure(`it matches ${matches.length} of the headings`, `Choose with --nth: ${choices.join("; ")}.`);
}

/** A heading's words, each between spaces. A number such as 1.10 is one word, so that story 1.1 does not match it. */
function wordsOf(heading: string): string {
  const words = plainText(heading).normalize("NFC").toLowerCase().match(/(?:[\p{L}\p{M}\p{N}]|\.(?=\d))+/gu) ?? [];
  return ` ${words.join(" ")} `;
}
