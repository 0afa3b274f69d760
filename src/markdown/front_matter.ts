// Finding, reading and editing the YAML block at the top of a Markdown file, without a YAML parser.

import { eachLine, lineEnd, splitKeepingEnds } from "../formats/lines.ts";
import { entryText, indentOf, isBlank, opensBlock, readEntry, type YamlEntry } from "../formats/yaml_entries.ts";
import { formatYamlScalar, readYamlScalar, type YamlScalar } from "../formats/yaml_scalar.ts";

/** A document cut below its front matter. `head + body` is the whole text. */
export interface SplitDocument {
  /** The front matter with both `---` lines, and any blank lines and comments above it; empty when there is none. */
  head: string;
  /** The lines between those two, with their ends. */
  yamlLines: string[];
  /** The line, from 1, of the opening `---`; 0 when there is none. */
  openingLine: number;
  body: string;
  /** The line, from 1, on which the body starts. */
  bodyLine: number;
}

export type FieldValue = string | number | boolean | readonly string[];

/** Fields to set, in order. */
export type FrontMatterEdits = [key: string, value: FieldValue][];

/** A line that is indented, is a list item, or closes a bracket belongs to the key above it. */
const CONTINUES_FIELD = /^(?:\s|-\s|[\]}])/;
/** Captures a comment. A quoted value matches first, so that a `#` inside it is passed over. */
const QUOTED_OR_COMMENT =
  /(?=["'])(?<=(?:^|[-[{,:])\s*)(?:"(?:[^"\\]|\\[^])*"|'(?:[^']|'')*')|((?:^|(?<![ \t])[ \t]+)#.*)/gm;
const STARTS_LIST_OR_MAP = /^(?:-(?:\s|$)|[[{]|[^\s"']\S*:(?:\s|$))/;

/**
 * Finds a document's head: the front matter, both `---` lines, and any blank lines and comments above them. Below such
 * lines a `---` needs a field next, or it is only a rule. `end` is an offset, and all three are 0 when there is no head.
 */
export function findHead(text: string): { openingLine: number; closingLine: number; end: number } {
  let [openingLine, inComment, needsField] = [0, false, false];
  for (const { text: source, line, next } of eachLine(text)) {
    const isDashes = source.trimEnd() === "---";
    if (needsField) {
      if (/^\s*#/.test(source)) continue;
      if (!/^["']?[\w-]+["']?:(?:\s|$)/.test(source)) break;
      needsField = false;
    } else if (openingLine) {
      if (isDashes) return { openingLine, closingLine: line, end: next };
    } else if (inComment || source.trimStart().startsWith("<!--")) inComment = !source.includes("-->");
    else if (isDashes) [openingLine, needsField] = [line, line > 1];
    else if (source.trim()) break;
  }
  return { openingLine: 0, closingLine: 0, end: 0 };
}

export function splitFrontMatter(text: string): SplitDocument {
  const { openingLine, closingLine, end } = findHead(text);
  const head = text.slice(0, end);
  const yamlLines = splitKeepingEnds(head).slice(openingLine, -1);
  return { head, yamlLines, openingLine, body: text.slice(end), bodyLine: closingLine + 1 };
}

/**
 * The top-level fields as text, with a value over several lines folded into one. A list or map below its key reads as
 * empty. It never throws, because models often write invalid YAML.
 */
export function frontMatterFields(text: string): Map<string, string> {
  const { yamlLines } = splitFrontMatter(text);
  return new Map(topLevelFields(yamlLines).map((field) => [field.key, fieldText(yamlLines, field)]));
}

/** Sets one top-level field by a line edit, keeping its quotes and comments, and every other line. */
export function setFrontMatter(text: string, key: string, value: FieldValue): string {
  const end = lineEnd(text);
  const { head, yamlLines, openingLine } = splitFrontMatter(text);
  const newLine = `${formatYamlScalar(key)}: ${formatField(value, "")}${end}`;
  if (!head) return `---${end}${newLine}---${end}${end}${text}`;

  const lines = splitKeepingEnds(text);
  const field = topLevelFields(yamlLines).findLast((field) => field.key === key);
  if (!field) return lines.toSpliced(openingLine + yamlLines.length, 0, newLine).join("");
  const old = yamlLines.slice(field.line - 1, field.end);
  return lines.toSpliced(openingLine + field.line - 1, old.length, withValue(old, field, value, end)).join("");
}

/** A field's lines with another value. */
function withValue([first, ...others]: string[], { cell }: YamlEntry, value: FieldValue, end: string): string {
  const written = formatField(value, cell.quote);
  const [label, rest] = [first.slice(0, cell.column), first.slice(cell.column)];
  const isOneScalar = !others.length && cell.length > 0 && /\s$/.test(label) && !/^[[{]/.test(rest);
  if (isOneScalar) return label + written + rest.slice(cell.length);

  let edited = `${label.trimEnd().slice(0, -1).trimEnd()}: ${written}`;
  const below = opensBlock(cell) ? [] : others;
  for (const { 1: comment, index } of [rest, ...below].join("").matchAll(QUOTED_OR_COMMENT)) {
    if (comment) edited += index < rest.length ? comment : end + comment;
  }
  return edited + end;
}

/** The top-level keys of a YAML map, each with the lines that it takes. */
export function topLevelFields(yamlLines: readonly string[]): YamlEntry[] {
  const fields: YamlEntry[] = [];
  let current: YamlEntry | undefined;
  // A line that looks like a comment is text inside a quote that is still open, or in a block of text.
  let openQuote = "";
  let blockIndent: number | undefined;
  for (const [index, line] of yamlLines.entries()) {
    if (current && opensBlock(current.cell) && line.trim()) blockIndent ??= indentOf(line);
    const hashIsText = /^ +#/.test(line) && (!!openQuote || indentOf(line) >= (blockIndent ?? Infinity));
    if (isBlank(line) && !hashIsText) continue;
    if (!CONTINUES_FIELD.test(line)) {
      current = readEntry(line, index + 1);
      if (current) fields.push(current);
      const value = current ? line.slice(current.cell.column) : "";
      openQuote = /^["']/.test(value) && !closesQuote(value.slice(1), value[0]) ? value[0] : "";
      blockIndent = undefined;
    } else if (current) {
      current.end = index + 1;
      if (openQuote && closesQuote(line, openQuote)) openQuote = "";
    }
  }
  return fields;
}

/** Whether text inside a quote holds that quote, other than escaped. */
function closesQuote(text: string, quote: string): boolean {
  return text.replace(quote === '"' ? /\\./g : /''/g, "").includes(quote);
}

function fieldText(yamlLines: readonly string[], field: YamlEntry): string {
  if (field.cell.length) return entryText(yamlLines, field);
  const below = yamlLines.slice(field.line, field.end).filter((line) => !isBlank(line));
  const folded = below.map((line) => line.trim()).join(" ");
  return STARTS_LIST_OR_MAP.test(folded) ? "" : readYamlScalar(folded).value;
}

function formatField(value: FieldValue, quote: YamlScalar["quote"]): string {
  if (typeof value === "number" || typeof value === "boolean") return String(value);
  if (typeof value === "string") return formatYamlScalar(value, quote);
  return `[${value.map((item) => formatYamlScalar(item, "'")).join(", ")}]`;
}
