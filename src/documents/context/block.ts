// Finds and replaces the context block: the part of AGENTS.md that stands between two marker comments.

import { lineEnd, type LineSpan, splitLines } from "../../formats/lines.ts";
import { codeAndComments } from "../../markdown/code_spans.ts";
import { eachProseLine } from "../../markdown/headings.ts";
import { TroupeError } from "../../system/errors.ts";
import { readStamp, type Stamp } from "./stamp.ts";

const OPENER = "<!-- bmad:context -->";
const CLOSER = "<!-- /bmad:context -->";
export const MARKERS_HINT = `Leave one ${OPENER} and, below it, one ${CLOSER}, each on a line of its own.`;
const MARKER = /^<!--\s*\/?\s*bmad:context\s*-->$/i;
/** Indented code, or a quotation. A marker there is an example. */
const EXAMPLE = /^(?: {4}|\t| *>)/;

export interface ContextBlock {
  opener: LineSpan;
  closer: LineSpan;
  stamp?: Stamp;
}

/** The file's block, if it has one. Markers in code do not count, and any but one opener and one closer are an error. */
export function findContextBlock(text: string, file?: string): ContextBlock | undefined {
  const markers = findMarkers(text, file);
  if (!markers.length) return undefined;
  const [opener, closer, extra] = markers;
  const fault = (state: string, at: LineSpan): TroupeError => markerError(state, file, at.line);
  if (isCloser(opener)) throw fault("a closing marker has no opening one above it", opener);
  if (!closer) throw fault("the opening marker has no closing one outside code and comments", opener);
  if (!isCloser(closer)) throw fault(`it is opened again, after line ${opener.line}`, closer);
  if (extra) throw fault(`there is another marker, after the block that ends on line ${closer.line}`, extra);
  return { opener, closer, stamp: readStamp(text.slice(opener.next, closer.start)) };
}

/** The text with `body` as its block, which is added at the end if there is none. All else stays as it is. */
export function spliceContextBlock(text: string, body: string, stampComment: string, file?: string): string {
  const block = findContextBlock(text, file);
  const end = lineEnd(text.slice(block?.opener.start));
  const inside = [...splitLines(stampComment), "", ...splitLines(blockBody(body)), "", ""].join(end);
  const before = block ? text.slice(0, block.opener.next) : withBlankLine(text, end) + OPENER + end;
  const after = block ? text.slice(block.closer.start) : CLOSER + end;
  const spliced = before + inside + after;

  // A fence or a comment that is left open would hide the markers from the next run.
  const [opener, closer] = findMarkers(spliced, file);
  if (opener?.next === before.length && closer?.start === before.length + inside.length) return spliced;
  const culprit = opener ? "the text" : "the file";
  throw new TroupeError(`Cannot write the context block: a code fence or comment in ${culprit} is never closed`, {
    file,
    hint: "Close it, and run this again.",
  });
}

/** What a user's text means as the block's body. It may be a whole block, with its markers and its stamp. */
function blockBody(given: string): string {
  let body = given;
  const block = findContextBlock(given, "the text");
  if (block) {
    if (`${given.slice(0, block.opener.start)}${given.slice(block.closer.next)}`.trim()) {
      throw markerError("it holds more than the block", "the text", block.opener.line);
    }
    body = given.slice(block.opener.next, block.closer.start);
  }
  body = body.replace(readStamp(body)?.comment ?? "", "").replace(/^\s*[\r\n]/, "").trimEnd();
  if (body) return body;
  throw new TroupeError("Cannot write the context block: the text is empty", { hint: "Give the block's content." });
}

function findMarkers(text: string, file?: string): LineSpan[] {
  const markers: LineSpan[] = [];
  for (const line of eachProseLine(text)) {
    if (!/bmad:context/i.test(line.text) || EXAMPLE.test(line.text)) continue;
    if (MARKER.test(line.text.trim())) markers.push(line);
    else if (codeAndComments(line.text).some(({ start, end }) => MARKER.test(line.text.slice(start, end)))) {
      throw markerError("a marker shares its line with other text", file, line.line);
    }
  }
  return markers;
}

function isCloser({ text }: LineSpan): boolean {
  return text.includes("/");
}

function markerError(state: string, file: string | undefined, line: number): TroupeError {
  return new TroupeError(`Cannot find the context block: ${state}`, { file, line, hint: MARKERS_HINT });
}

/** The text, ending in a blank line unless it is empty. */
function withBlankLine(text: string, end: string): string {
  if (!text || text.endsWith(end + end)) return text;
  return /[\r\n]$/.test(text) ? text + end : text + end + end;
}
