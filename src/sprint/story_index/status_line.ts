// The status that a work file gives itself. Reading and writing share `locate`, so they agree on where it is.

import { lineEnd, lineStarts, splitLines, withFinalLineEnd } from "../../formats/lines.ts";
import { frontMatterFields, splitFrontMatter } from "../../markdown/front_matter.ts";
import { headings, type Line, proseLines } from "../../markdown/headings.ts";
import { readState, type Vocabulary } from "../board/states.ts";

/** How many lines, blank ones aside, are searched for the label. */
const TOP_LINES = 30;
const MAX_STATUS_WORDS = 3;
/** `Status:`, `**Status**:`, `- status:`, or `## Status` alone on its line. */
const LABEL = /^[\s>#*`-]*status[*`\s]*(?:([:：])|$)/i;
const PHRASE = /\p{L}[\p{L}\p{M}]*(?:[-_ '’][\p{L}\p{M}]+)*/u;
/** A heading or a label below which `Status:` is about something else, such as a ticket in a criterion. */
const OTHER_SUBJECT =
  /^(?:#+\s|[*_]{2})?[^:]{0,30}?(?:acceptance|criteri|critère|\btasks|\bnotes|depend|previous|prerequisite|example|验收)/i;

/** A status and where it stands. A label without one needs `gap` before a new status. */
interface Located {
  status: string;
  offset: number;
  gap: string;
  /** Whether more words follow it in the same phrase. */
  goesOn: boolean;
}

/** The status in the front matter, or else on the status line, as written. */
export function readStatus(text: string, vocabulary?: Vocabulary): string | undefined {
  return frontMatterFields(text).get("status") || locate(text, vocabulary)?.status || undefined;
}

/** The text with another status on its status line; `undefined` when it has no such line. */
export function replaceStatus(text: string, status: string): string | undefined {
  const found = locate(text);
  if (!found) return undefined;
  // Words of the author's own stay, as a remark.
  const remark = isSentence(found.status) ? ` (was: ${found.status})` : "";
  return text.slice(0, found.offset) + found.gap + status + remark + text.slice(found.offset + found.status.length);
}

/** The text with a new status line below its title, or else at the top of its body. */
export function addStatusLine(text: string, status: string): string {
  const end = lineEnd(text);
  const [first] = proseLines(text, (line) => line.trim() !== "");
  const [title] = headings(text);
  const { head } = splitFrontMatter(text);
  if (title && title.line === first.line) {
    const last = title.bodyLine - 2;
    const offset = lineStarts(text)[last] + splitLines(text)[last].length;
    return `${text.slice(0, offset)}${end}${end}Status: ${status}${text.slice(offset)}`;
  }
  return `${withFinalLineEnd(head)}Status: ${status}${end}${end}${text.slice(head.length)}`;
}

/**
 * Finds the file's own status line. Below the title it may hold any status. Inside a section it must be a state
 * and no more, and beside a status in the front matter it must be a state too: anything else is the author's text.
 */
function locate(text: string, vocabulary?: Vocabulary): Located | undefined {
  const lines = proseLines(text, (line) => !/^[-=\s]*$/.test(line)).slice(0, TOP_LINES + 1);
  if (!lines.some((line) => LABEL.test(line.text))) return undefined;
  const starts = lineStarts(text);
  const all = headings(text.slice(0, starts[lines[lines.length - 1].line + 1]));
  const inFront = frontMatterFields(text).get("status");
  const stateOf = (status: string): string | undefined => readState("story", status, vocabulary);

  let place: "top" | "section" | "other subject" = "top";
  for (const [index, own] of lines.slice(0, TOP_LINES).entries()) {
    const heading = all.find(({ line }) => line === own.line);
    if (!LABEL.test(own.text)) {
      const isTitle = heading && heading === all[0] && (heading.level === 1 || /\d/.test(heading.text));
      const isLabel = heading || /[:：][*_]*$/.test(own.text.trimEnd());
      if (isLabel && !isTitle && OTHER_SUBJECT.test(own.text)) place = "other subject";
      else if (heading) place = isTitle || /\bstatus$/i.test(heading.text) ? "top" : "section";
      continue;
    }
    const found = readLabel(own, lines.at(index + 1), starts, vocabulary);
    const state = stateOf(found.status);
    const [, indent] = /^(\s*)[-*]\s/.exec(own.text) ?? [];
    if (indent !== undefined && (indent.length > 1 || isSentence(found.status))) continue;
    if (heading || place === "top") {
      if (!inFront || state || !found.status || found.status === inFront) return found;
    } else if (place === "section" && state && !found.goesOn && (!inFront || stateOf(inFront) === state)) return found;
  }
}

/** Reads the status after its label, or on the next line. */
function readLabel(own: Line, next: Line | undefined, starts: Uint32Array, vocabulary?: Vocabulary): Located {
  const [label, colon] = LABEL.exec(own.text) ?? [""];
  const located = ({ 0: phrase, index }: RegExpExecArray, start: number): Located => {
    const status = leadingState(phrase, vocabulary) ?? phrase;
    return { status, offset: start + index, gap: "", goesOn: status !== phrase };
  };
  const inline = PHRASE.exec(own.text.slice(label.length));
  if (inline) return located(inline, starts[own.line - 1] + label.length);
  // A heading, another label or a sentence below the label is the author's text, and must not be overwritten.
  const phrase = next && !/^\s*#|^[^\d(]*[:：]/.test(next.text) && PHRASE.exec(next.text);
  const below = phrase && located(phrase, starts[next.line - 1]);
  if (below && !isSentence(below.status)) return below;
  const gap = !colon ? ": " : /\s$/.test(own.text) ? "" : " ";
  return { status: "", offset: starts[own.line - 1] + own.text.length, gap, goesOn: false };
}

function isSentence(status: string): boolean {
  return status.split(" ").length > MAX_STATUS_WORDS;
}

/** The first words, if they name a state. In `Ready for Review since Monday`, the rest is a remark. */
function leadingState(phrase: string, vocabulary?: Vocabulary): string | undefined {
  const words = phrase.split(" ", MAX_STATUS_WORDS);
  return words.map((_, last) => words.slice(0, last + 1).join(" "))
    .findLast((start) => readState("story", start, vocabulary));
}
