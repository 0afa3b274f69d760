// The one place where a module's file is changed on its way into a project.

import { decodeText, encodeText } from "../../formats/encoding.ts";
import { splitKeepingEnds } from "../../formats/lines.ts";
import { Cursor } from "../../formats/toml/cursor.ts";
import { formatValue } from "../../formats/toml/format.ts";
import { scanString } from "../../formats/toml/strings.ts";
import { frontMatterLines } from "../../markdown/front_matter.ts";
import { proseLines } from "../../markdown/headings.ts";
import type { ModuleFile } from "../../modules/mod.ts";
import { retarget, rewire, type ScriptContext } from "../migrate/python_calls.ts";

export const DEFAULT_COMMAND = "troupe";

/** What a file goes through. */
export interface Wiring {
  command: string;
  /** The command that the file was installed with, when it comes from the project and not from a source. */
  previous?: string;
  /** Set when the file may call BMad Method's Python helpers. */
  surroundings?: ScriptContext;
}

type Rewrite = (markdown: string) => string;

const CODE_SPAN = /(?<!`)(`{1,2})(?!`)((?:(?!\n\s*\n)[^])+?)(?<!`)\1(?!`)/g;

/** The bytes to install for a module's file. Each rewrite sees its Markdown, or the strings of its TOML. */
export function installedBytes({ path, bytes, origin }: ModuleFile, wiring: Wiring): Uint8Array {
  const rewrites = rewritesFor(wiring);
  if (!rewrites.length || !holdsInstructions(path)) return bytes;
  const rewrite: Rewrite = (markdown) => rewrites.reduce((text, next) => next(text), markdown);
  const source = decodeText(bytes);
  if (![".py", wiring.previous ?? DEFAULT_COMMAND].some((word) => source.text.includes(word))) return bytes;
  const text = path.endsWith(".toml") ? rewriteToml(source.text, origin, rewrite) : rewrite(source.text);
  return text === source.text ? bytes : encodeText(text, source, origin);
}

/** Whether an agent takes orders from this file. */
export function holdsInstructions(path: string): boolean {
  return /\.md$|(?:^|\/)customize\.toml$/i.test(path);
}

/** Whether a command can stand in a code span. */
export function isUsableCommand(command: string): boolean {
  return /^[^`\p{Cc}]+$/u.test(command) && command === command.trim();
}

function rewritesFor({ command, previous, surroundings }: Wiring): Rewrite[] {
  const rewrites: Rewrite[] = [];
  if (previous === undefined && command !== DEFAULT_COMMAND) rewrites.push((text) => withCommand(text, command));
  if (previous !== undefined && command !== previous) rewrites.push((text) => retarget(text, previous, command));
  if (surroundings) rewrites.push((text) => belowFrontMatter(text, (body) => rewire(body, command, surroundings)));
  return rewrites;
}

/** A command may hold what YAML would misread. */
function belowFrontMatter(markdown: string, rewrite: Rewrite): string {
  const lines = splitKeepingEnds(markdown);
  const head = lines.slice(0, frontMatterLines(lines)).join("");
  return head + rewrite(markdown.slice(head.length));
}

/** Replaces `troupe` where it starts a code span or a line in a fence. Prose and front matter are left alone. */
function withCommand(markdown: string, command: string): string {
  if (!markdown.includes(DEFAULT_COMMAND)) return markdown;
  const lines = splitKeepingEnds(markdown);
  const start = frontMatterLines(lines);
  const prose = new Set(proseLines(markdown).map(({ line }) => line - 1));
  const call = (code: string): string => code.replace(/^([ \t]*)troupe(?=\s+\S)/, (_, indent) => indent + command);
  const inSpans = (text: string): string => text.replace(CODE_SPAN, (_, ticks, code) => ticks + call(code) + ticks);

  let done = lines.slice(0, start).join("");
  let paragraphs = "";
  for (let index = start; index < lines.length; index++) {
    if (prose.has(index)) paragraphs += lines[index];
    else [done, paragraphs] = [done + inSpans(paragraphs) + inSpans(call(lines[index])), ""];
  }
  return done + inSpans(paragraphs);
}

/** Treats each string and comment as Markdown. A changed string is quoted afresh, as it may have gained a quote. */
function rewriteToml(text: string, file: string, rewrite: Rewrite): string {
  const cursor = new Cursor(text, file);
  let done = "";
  while (!cursor.done) {
    done += (cursor.take(/[^#"']+/y) ?? "") + rewrite(cursor.take(/#[^\r\n]*/y) ?? "");
    const start = cursor.offset;
    const value = scanString(cursor) ?? "";
    const rewritten = rewrite(value);
    done += rewritten === value ? text.slice(start, cursor.offset) : formatValue(rewritten);
  }
  return done;
}
