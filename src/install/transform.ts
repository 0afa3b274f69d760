// The one place where a module's file is changed on its way into a project.

import { decodeText, encodeText } from "../formats/encoding.ts";
import { splitKeepingEnds } from "../formats/lines.ts";
import { frontMatterLines, proseLines } from "../formats/markdown.ts";
import { Cursor } from "../formats/toml/cursor.ts";
import { formatValue } from "../formats/toml/format.ts";
import { scanString } from "../formats/toml/strings.ts";
import type { ModuleFile } from "../modules/module.ts";

export const DEFAULT_COMMAND = "troupe";

type Rewrite = (markdown: string) => string;

const CODE_SPAN = /(?<!`)(`{1,2})(?!`)((?:(?!\n\s*\n)[^])+?)(?<!`)\1(?!`)/g;

/** The bytes to install for a file of a skill. Each of `rewrites` sees its Markdown, or the strings of its TOML. */
export function installedBytes({ path, bytes, origin }: ModuleFile, command: string): Uint8Array {
  const rewrites: Rewrite[] = command === DEFAULT_COMMAND ? [] : [(markdown) => withCommand(markdown, command)];
  const isToml = path === "customize.toml";
  if (!rewrites.length || !(isToml || /\.md$/i.test(path))) return bytes;
  const rewrite: Rewrite = (markdown) => rewrites.reduce((text, next) => next(text), markdown);
  const source = decodeText(bytes);
  const text = isToml ? rewriteToml(source.text, origin, rewrite) : rewrite(source.text);
  return text === source.text ? bytes : encodeText(text, source, origin);
}

/** Whether a command can stand in a code span. */
export function isUsableCommand(command: string): boolean {
  return /^[^`\p{Cc}]+$/u.test(command) && command === command.trim();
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
