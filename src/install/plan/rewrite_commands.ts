// The one place where a module's file is changed on its way into a project.

import { decodeText, encodeText } from "../../formats/encoding.ts";
import { splitKeepingEnds } from "../../formats/lines.ts";
import { Cursor } from "../../formats/toml/cursor.ts";
import { formatValue } from "../../formats/toml/format.ts";
import { scanString } from "../../formats/toml/strings.ts";
import { splitFrontMatter } from "../../markdown/front_matter.ts";
import { proseLines } from "../../markdown/headings.ts";
import type { ModuleFile } from "../../modules/mod.ts";
import { replaceCompatCommand, replacePythonCalls, type ScriptContext } from "../migrate/python_calls.ts";

export const DEFAULT_COMMAND = "troupe";

/** How the commands in a file are rewritten. */
export interface CommandRewrite {
  command: string;
  /** The command that the file was installed with, when it comes from the project and not from a source. */
  previousCommand?: string;
  /** Set when the file may call BMad Method's Python helpers. */
  scripts?: ScriptContext;
}

type Rewrite = (markdown: string) => string;

/** One or two backticks, then code without a blank line, then as many backticks. */
const CODE_SPAN = /(?<!`)(`{1,2})(?!`)((?:(?!\n\s*\n)[^])+?)(?<!`)\1(?!`)/g;

/** The bytes to install for a module's file. Each rewrite sees its Markdown, or the strings of its TOML. */
export function installedBytes(
  { path, bytes, origin }: Omit<ModuleFile, "executable">,
  { command, previousCommand, scripts }: CommandRewrite,
): Uint8Array {
  const oldCommand = previousCommand ?? DEFAULT_COMMAND;
  if ((command === oldCommand && !scripts) || !holdsInstructions(path)) return bytes;
  const source = decodeText(bytes);
  if (!source.text.includes(".py") && !source.text.includes(oldCommand)) return bytes;
  const rewrite: Rewrite = (markdown) => {
    if (command !== oldCommand) {
      markdown = previousCommand
        ? replaceCompatCommand(markdown, previousCommand, command)
        : withCommand(markdown, command);
    }
    if (!scripts) return markdown;
    // The front matter is left alone, since a command may hold what YAML would misread.
    const { head, body } = splitFrontMatter(markdown);
    return head + replacePythonCalls(body, command, scripts);
  };
  const text = path.endsWith(".toml") ? rewriteToml(source.text, origin, rewrite) : rewrite(source.text);
  return text === source.text ? bytes : encodeText(text, source, origin);
}

/** Whether an agent takes instructions from this file. */
export function holdsInstructions(path: string): boolean {
  return /\.md$|(?:^|\/)customize\.toml$/i.test(path);
}

/** Whether a command can stand in a code span. */
export function isUsableCommand(command: string): boolean {
  return /^[^`\p{Cc}]+$/u.test(command) && command === command.trim();
}

/** Replaces `troupe` where it starts a code span or a line in a fence. Prose and front matter are left alone. */
function withCommand(markdown: string, command: string): string {
  if (!markdown.includes(DEFAULT_COMMAND)) return markdown;
  const { head, body, bodyLine } = splitFrontMatter(markdown);
  const prose = new Set(proseLines(markdown).map(({ line }) => line));
  const inCode = (code: string): string => code.replace(/^([ \t]*)troupe(?=\s+\S)/, (_, indent) => indent + command);
  const inSpans = (text: string): string => text.replace(CODE_SPAN, (_, ticks, code) => ticks + inCode(code) + ticks);

  let done = head;
  // Prose lines are gathered, since a code span may run over several.
  let paragraphs = "";
  for (const [index, line] of splitKeepingEnds(body).entries()) {
    if (prose.has(bodyLine + index)) paragraphs += line;
    else [done, paragraphs] = [done + inSpans(paragraphs) + inSpans(inCode(line)), ""];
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
