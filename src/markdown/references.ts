// Reference-style links and footnotes, whose definitions may stand anywhere in a document.

import { withoutCode } from "./prose.ts";

const NEW_LINE = "(?:\\r\\n|\\n|\\r(?!\\n))";
/** `[^label]: text`, with the lines that wrap it and the indented paragraphs that follow. */
const FOOTNOTE =
  `^ {0,3}\\[(\\^[^[\\]\\s]+)\\]:.*(?:${NEW_LINE}(?![[#]| {0,3}[-*+] )[ \\t]*\\S.*|${NEW_LINE}{2,}(?: {4}|\\t)\\S.*)*`;
const LINK = /^[ >]*\[([^[\]\r\n]+)\]:\s*(?:<[^<>\r\n]*>|\S+)(?:\s+["'(].*["')])?(?=[ \t]*$)/;
const DEFINITION = new RegExp(`${FOOTNOTE}|${LINK.source}`, "gm");

/** The text of each definition by its label. The first of a label counts. */
export function definitionsIn(text: string): Map<string, string> {
  const definitions = new Map<string, string>();
  for (const { 0: masked, 1: footnote, 2: link, index } of withoutCode(text).matchAll(DEFINITION)) {
    const label = labelAt(text, index + masked.indexOf("[") + 1, footnote ?? link);
    if (!definitions.has(label)) definitions.set(label, text.slice(index, index + masked.length));
  }
  return definitions;
}

/** The definitions that a part of the document uses but does not hold, with those that they use in turn. */
export function borrowedDefinitions(part: string, all: ReadonlyMap<string, string>): string[] {
  const held = new Set(definitionsIn(part).keys());
  const texts = [part];
  for (const text of texts) {
    for (const { 1: masked, index } of withoutCode(text).matchAll(/\[([^[\]]+)\](?!\()/g)) {
      const label = labelAt(text, index + 1, masked);
      const definition = all.get(label);
      if (definition && !held.has(label)) texts.push(definition);
      held.add(label);
    }
  }
  return texts.slice(1);
}

/** A label may hold a code span, so it is read from the unmasked text. */
function labelAt(text: string, start: number, masked: string): string {
  return text.slice(start, start + masked.length).trim().replace(/\s+/g, " ").toLowerCase();
}
