// Finding, reading and editing the YAML block at the top of a Markdown file, without a YAML parser.

import { lineEnd, splitKeepingEnds } from "../formats/lines.ts";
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

export type FieldValue = string | number | readonly string[];

/** Fields to set, in order. */
export type FrontMatterEdits = [key: string, value: FieldValue][];

/** A line that is indented, is a list item, or closes a bracket belongs to the key above it. */
const CONTINUES_FIELD = /^(?:\s|-\s|[\]}])/;
/** Captures a comment. A quoted value matches first, so that a `#` inside it is passed over. */
const QUOTED_OR_COMMENT =
  /(?=["'])(?<=(?:^|[-[{,:])\s*)(?:"(?:[^"\\]|\\[^])*"|'(?:[^']|'')*')|((?:^|(?<![ \t])[ \t]+)#.*)/gm;
const STARTS_LIST_OR_MAP = /^(?:-(?:\s|$)|[[{]|[^\s"']\S*:(?:\s|$))/;

/** How many of a document's lines are its head: the front matter, both `---` lines and what stands above them. */
export function frontMatterLines(lines: readonly string[]): number {
  const opening = openingIndex(lines);
  if (opening < 0) return 0;
  return lines.findIndex((line, index) => index > opening && line.trimEnd() === "---") + 1;
}

export function splitFrontMatter(text: string): SplitDocument {
  const lines = /^\s*(?:---|<!--)/.test(text) ? splitKeepingEnds(text) : [];
  const headLines = lines.slice(0, frontMatterLines(lines));
  const head = headLines.join("");
  const openingLine = openingIndex(headLines) + 1;
  const yamlLines = headLines.slice(openingLine, -1);
  return { head, yamlLines, openingLine, body: text.slice(head.length), bodyLine: headLines.length + 1 };
}

/** The index of the opening `---`, or -1. Below blank lines or comments it needs a field next, or it is only a rule. */
function openingIndex(lines: readonly string[]): number {
  let inComment = false;
  for (const [index, line] of lines.entries()) {
    if (inComment || line.trimStart().startsWith("<!--")) inComment = !line.includes("-->");
    else if (line.trim()) {
      if (line.trimEnd() !== "---") return -1;
      const next = lines.find((text, at) => at > index && !/^\s*#/.test(text)) ?? "";
      return index === 0 || /^["']?[\w-]+["']?:(?:\s|$)/.test(next) ? index : -1;
    }
  }
  return -1;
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
  for (const [index, line] of yamlLines.entries()) {
    if (isBlank(line) && !(current && hashIsText(yamlLines, current, line))) continue;
    if (!CONTINUES_FIELD.test(line)) {
      current = readEntry(line, index + 1);
      if (current) fields.push(current);
    } else if (current) current.end = index + 1;
  }
  return fields;
}

/** Whether a line that looks like a comment is part of the field's block of text, or of a quote that is still open. */
function hashIsText(yamlLines: readonly string[], { cell, line, end }: YamlEntry, next: string): boolean {
  if (!/^ +#/.test(next)) return false;
  if (opensBlock(cell)) {
    let first = line;
    while (!yamlLines[first].trim()) first++;
    return indentOf(next) >= indentOf(yamlLines[first]);
  }
  if (!/["']/.test(yamlLines[line - 1].charAt(cell.column)) || cell.quote) return false;
  const soFar = yamlLines.slice(line - 1, end).join("").slice(cell.column);
  return !readYamlScalar(soFar).quote;
}

function fieldText(yamlLines: readonly string[], field: YamlEntry): string {
  if (field.cell.length) return entryText(yamlLines, field);
  const below = yamlLines.slice(field.line, field.end).filter((line) => !isBlank(line));
  const folded = below.map((line) => line.trim()).join(" ");
  return STARTS_LIST_OR_MAP.test(folded) ? "" : readYamlScalar(folded).value;
}

function formatField(value: FieldValue, quote: YamlScalar["quote"]): string {
  if (typeof value === "number") return String(value);
  if (typeof value === "string") return formatYamlScalar(value, quote);
  return `[${value.map((item) => formatYamlScalar(item, "'")).join(", ")}]`;
}
