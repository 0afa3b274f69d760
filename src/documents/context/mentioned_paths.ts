// Picks out what may be a path in instructions for agents. dead_paths.ts then looks each one up.

import { dirname } from "node:path";
import { lineFinder, splitLines } from "../../formats/lines.ts";
import { relativePosix } from "../../fs/paths.ts";
import { codeAndComments } from "../../markdown/code_spans.ts";
import { eachProseLine } from "../../markdown/headings.ts";
import { linkTarget, localLinks } from "../../markdown/links.ts";
import { withoutCode } from "../../markdown/prose.ts";
import type { MarkdownFile } from "../../markdown/sections.ts";

export interface MentionedPath {
  written: string;
  /** Without a line number or a leading `./`. */
  path: string;
  line: number;
  /** `link`, a whole code `span`, or one `word` of a command or a sentence. */
  form: "link" | "span" | "word";
}

/** Marks a line about something that is not built yet, or is meant to be gone. */
const ABSENT = /\((?:planned|removed)\)/i;
/** A URL, a flag, a route or absolute path, a variable, a package, a placeholder or code. */
const NO_PATH = /^(?:[-/~@#]|\.*$)|[:<>{}$=|;"'`]|\.\.\.|…/;
const MAX_PATH_LENGTH = 300;

/** Every link to a file, every code span, and every word with a slash or a dot in code, a fence or a sentence. */
export function* mentionedPaths({ path: file, text }: MarkdownFile): Generator<MentionedPath> {
  const lines = splitLines(text);
  const lineOf = lineFinder(text);
  const links = Map.groupBy(localLinks(text).filter(({ path }) => path), ({ start }) => lineOf(start));
  const sentences = splitLines(withoutCode(text));
  const proseLines = new Set(eachProseLine(text).map(({ line }) => line));

  for (const [index, source] of lines.entries()) {
    const line = index + 1;
    if (ABSENT.test(source)) continue;
    for (const link of links.get(line) ?? []) {
      yield { written: link.path, path: relativePosix(dirname(file), linkTarget(link, file)), line, form: "link" };
    }
    if (!proseLines.has(line)) {
      yield* wordsIn(source, line);
      continue;
    }
    for (const { start, end } of codeAndComments(source)) {
      if (source[start] !== "`") continue;
      const code = source.slice(start, end).replaceAll("`", "").trim();
      yield* asPath(code, line, /\s/.test(code) ? "word" : "span");
      if (/\s/.test(code)) yield* wordsIn(code, line);
    }
    yield* wordsIn(sentences[index].replace(/\[[^[\]]*\]\([^()]*\)/g, " "), line);
  }
}

function* wordsIn(text: string, line: number): Generator<MentionedPath> {
  for (const word of text.split(/\s+/)) {
    if (word.length > MAX_PATH_LENGTH) continue;
    const bare = word.replace(/^(?:--[\w-]+=|[("'*]+)|[)"'*.,;:!?]+$/g, "");
    if (/[./]/.test(bare)) yield* asPath(bare, line, "word");
  }
}

function* asPath(written: string, line: number, form: MentionedPath["form"]): Generator<MentionedPath> {
  if (written.length > MAX_PATH_LENGTH) return;
  const path = written.replace(/(?<=\w)\\(?=\w)/g, "/").replace(/^(?:\{project-root\}|\.)\//, "")
    .replace(/(?<=\.\w+)(?::[\w:-]+|#[\w-]+)$/, "");
  if (!NO_PATH.test(path)) yield { written, path, line, form };
}
