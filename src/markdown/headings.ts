import { splitLines } from "../formats/lines.ts";
import { frontMatterLines } from "./front_matter.ts";

export interface Line {
  text: string;
  /** From 1. */
  line: number;
}

export interface Heading extends Line {
  level: number;
}

/** The lines outside front matter, code fences and HTML comment blocks; of those, only the `wanted`. */
export function proseLines(text: string, wanted: (line: string) => boolean = () => true): Line[] {
  const lines = splitLines(text);
  const prose: Line[] = [];
  let closesBlock: ((line: string) => boolean) | undefined;
  for (let index = frontMatterLines(lines); index < lines.length; index++) {
    const line = lines[index];
    if (closesBlock) {
      if (closesBlock(line)) closesBlock = undefined;
    } else {
      closesBlock = blockOpenedBy(line);
      if (!closesBlock && wanted(line)) prose.push({ text: line, line: index + 1 });
    }
  }
  return prose;
}

/** The `#` headings of a document's prose, with their text trimmed. */
export function headings(text: string): Heading[] {
  const found: Heading[] = [];
  for (const { text: source, line } of proseLines(text, (line) => line.includes("#"))) {
    const marks = /^ {0,3}(#{1,6})(?:\s|$)/.exec(source);
    if (!marks) continue;
    found.push({ level: marks[1].length, text: withoutClosingMarks(source.slice(marks[0].length).trim()), line });
  }
  return found;
}

/** The line just past the section that `all[index]` heads; `Infinity` when it runs to the end. */
export function sectionEnd(all: readonly Heading[], index: number): number {
  for (let next = index + 1; next < all.length; next++) {
    if (all[next].level <= all[index].level) return all[next].line;
  }
  return Infinity;
}

function withoutClosingMarks(title: string): string {
  return title.endsWith("#") ? title.replace(/(?:^|\s)#+$/, "").trimEnd() : title;
}

function blockOpenedBy(line: string): ((line: string) => boolean) | undefined {
  if (!line || !/```|~~~|<!--/.test(line)) return undefined;
  const fence = /^\s*(?:[-*+] +|\d+[.)] +)?(`{3,}(?!.*`)|~{3,})/.exec(line)?.[1];
  if (fence) return (next) => next.trimStart().startsWith(fence) && /^\s*(?:`+|~+)\s*$/.test(next);
  if (/^ {0,3}<!--/.test(line) && !line.includes("-->")) return (next) => next.includes("-->");
}
