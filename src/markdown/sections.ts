// The one place that decides where a section of a Markdown document ends.

import { splitKeepingEnds } from "../formats/lines.ts";
import { eachHeading, type Heading, headings } from "./headings.ts";

export interface MarkdownFile {
  path: string;
  text: string;
}

/** A heading and what stands below it. Lines count from 1. */
export interface Section {
  heading: string;
  level: number;
  file: string;
  line: number;
  /** The line below the heading, or below its underline. */
  bodyLine: number;
  /** From the heading up to the next heading of any level. */
  own: string;
  /** The line just past `own`. */
  ownEnd: number;
  /** `own` and the subsections, which may go on in the files that follow. */
  text: string;
  /** The line just past the last subsection in `file`. */
  end: number;
}

/** The sections of a file, or of several files that read as one document. */
export function sectionsOf(...files: readonly MarkdownFile[]): Section[] {
  const sections: Section[] = [];
  let open: Section[] = [];
  for (const { path, text } of files) {
    const lines = splitKeepingEnds(text);
    const all = headings(text);
    // Only a file that starts with a heading can continue a section of the file before it.
    if (all[0]?.line !== 1) open = [];
    for (const [index, { text: heading, level, line, bodyLine }] of all.entries()) {
      const ownEnd = all[index + 1]?.line ?? lines.length + 1;
      const own = lines.slice(line - 1, ownEnd - 1).join("");
      const section = { heading, level, file: path, line, bodyLine, own, ownEnd, text: "", end: ownEnd };
      sections.push(section);
      open = [...open.filter((outer) => outer.level < level), section];
      for (const outer of open) {
        outer.text += own;
        if (outer.file === path) outer.end = ownEnd;
      }
    }
  }
  return sections;
}

/** The sections that have no subsection, with the text below their heading. One at a time, as there may be millions. */
export function* leafSections(files: readonly MarkdownFile[]): Generator<Heading & { file: string; body: string }> {
  for (const [index, { path, text }] of files.entries()) {
    const all = eachHeading(text);
    for (let current = all.next().value, next; current; current = next) {
      next = all.next().value;
      const following = next?.heading ?? openingHeading(files[index + 1]);
      if (following && following.level > current.heading.level) continue;
      yield { ...current.heading, file: path, body: text.slice(current.bodyStart, next?.start) };
    }
  }
}

/** The heading on a file's first line, by which it can continue a section of the file before it. */
function openingHeading(file: MarkdownFile | undefined): Heading | undefined {
  const first = file && eachHeading(file.text).next().value?.heading;
  return first?.line === 1 ? first : undefined;
}

/** A section's text without its heading. */
export function sectionBody({ text, line, bodyLine }: Section): string {
  return splitKeepingEnds(text).slice(bodyLine - line).join("");
}

/** The sections below the title whose heading matches, without those that stand inside an earlier match. */
export function sectionsNamed(file: MarkdownFile, heading: RegExp): Section[] {
  const found: Section[] = [];
  for (const section of sectionsOf(file)) {
    const isInsideLast = section.line < (found.at(-1)?.end ?? 0);
    if (section.level > 1 && !isInsideLast && heading.test(section.heading)) found.push(section);
  }
  return found;
}
