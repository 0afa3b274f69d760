// The status that a work file gives itself. Reading and writing share `locate`, so they agree on where it is.

import { lineEnd, lineStarts, withFinalLineEnd } from "../../formats/lines.ts";
import { frontMatterFields, splitFrontMatter } from "../../markdown/front_matter.ts";
import { proseLines } from "../../markdown/headings.ts";
import { readState, type Vocabulary } from "../board/states.ts";

/** How many lines, blank ones aside, are searched for the label. */
const TOP_LINES = 30;
const MAX_STATUS_WORDS = 3;
/** `Status:`, `**Status**:`, `- status:`, or `## Status` alone on its line. */
const LABEL = /^[\s>#*`-]*status[*`\s]*(?:([:：])|$)/i;
const PHRASE = /\p{L}[\p{L}\p{M}]*(?:[-_ '’][\p{L}\p{M}]+)*/u;

/** The status in the front matter, or else on the status line, as written. */
export function readStatus(text: string, vocabulary?: Vocabulary): string | undefined {
  return frontMatterFields(text).get("status") || locate(text, vocabulary)?.status || undefined;
}

/** The text with another status on its status line; `undefined` when it has no such line. */
export function replaceStatus(text: string, status: string): string | undefined {
  const found = locate(text);
  if (!found) return undefined;
  return text.slice(0, found.offset) + found.gap + status + text.slice(found.offset + found.status.length);
}

/** The text with a new status line below its title, or else at the top of its body. */
export function addStatusLine(text: string, status: string): string {
  const end = lineEnd(text);
  const [first] = proseLines(text, (line) => line.trim() !== "");
  const { head } = splitFrontMatter(text);
  if (first?.text.startsWith("#")) {
    const offset = lineStarts(text)[first.line - 1] + first.text.length;
    return `${text.slice(0, offset)}${end}${end}Status: ${status}${text.slice(offset)}`;
  }
  return `${withFinalLineEnd(head)}Status: ${status}${end}${end}${text.slice(head.length)}`;
}

/** Finds the status after its label or on the next line. A label without one needs `gap` before a new status. */
function locate(text: string, vocabulary?: Vocabulary): { status: string; offset: number; gap: string } | undefined {
  const lines = proseLines(text, (line) => line.trim() !== "");
  const at = lines.slice(0, TOP_LINES).findIndex((line) => LABEL.test(line.text));
  if (at < 0) return undefined;
  const [own, next] = [lines[at], lines.at(at + 1)];
  const [label, colon] = LABEL.exec(own.text) ?? [""];
  const starts = lineStarts(text);

  const inline = PHRASE.exec(own.text.slice(label.length));
  if (inline) {
    const offset = starts[own.line - 1] + label.length + inline.index;
    return { status: leadingState(inline[0], vocabulary) ?? inline[0], offset, gap: "" };
  }
  // A heading, another label or a sentence below the label is the author's text, and must not be overwritten.
  const below = next && !/^\s*#|^[^\d(]*[:：]/.test(next.text) && PHRASE.exec(next.text);
  if (below) {
    const status = leadingState(below[0], vocabulary) ?? below[0];
    const offset = starts[next.line - 1] + below.index;
    if (status.split(" ").length <= MAX_STATUS_WORDS) return { status, offset, gap: "" };
  }
  const gap = !colon ? ": " : /\s$/.test(own.text) ? "" : " ";
  return { status: "", offset: starts[own.line - 1] + own.text.length, gap };
}

/** The first words, if they name a state. In `Ready for Review since Monday`, the rest is a remark. */
function leadingState(phrase: string, vocabulary?: Vocabulary): string | undefined {
  const words = phrase.split(" ", MAX_STATUS_WORDS);
  return words.map((_, last) => words.slice(0, last + 1).join(" "))
    .findLast((start) => readState("story", start, vocabulary));
}
