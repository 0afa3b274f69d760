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

/** The lines outside front matter, code fences and HTML comment blocks that pass `wanted`. */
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

/** The `#` headings of a document's prose, without their opening and closing marks. */
export function headings(text: string): Heading[] {
  return proseLines(text, (line) => line.includes("#")).flatMap(({ text: source, line }) => {
    const marks = /^ {0,3}(#{1,6})(?:\s|$)/.exec(source);
    if (!marks) return [];
    const title = source.slice(marks[0].length).trim().replace(/(?:^|\s)#+$/, "").trimEnd();
    return { level: marks[1].length, text: title, line };
  });
}

/** If the line opens a code fence or a comment block, a test for the line that closes it. */
function blockOpenedBy(line: string): ((line: string) => boolean) | undefined {
  if (!line || !/```|~~~|<!--/.test(line)) return undefined;
  const fence = /^\s*(?:[-*+] +|\d+[.)] +)?(`{3,}(?!.*`)|~{3,})/.exec(line)?.[1];
  if (fence) return (next) => next.trimStart().startsWith(fence) && /^\s*(?:`+|~+)\s*$/.test(next);
  if (/^ {0,3}<!--/.test(line) && !line.includes("-->")) return (next) => next.includes("-->");
}
