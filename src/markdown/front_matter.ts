// Finding, reading and editing the YAML block at the top of a Markdown file, without a YAML parser.

import { lineEnd, splitKeepingEnds } from "../formats/lines.ts";
import { entryText, indentOf, isBlank, opensBlock, readEntry, type YamlEntry } from "../formats/yaml_entries.ts";
import { formatYamlScalar, readYamlScalar, type YamlScalar } from "../formats/yaml_scalar.ts";

/** A document cut below its front matter. `head + body` is the whole text. */
export interface SplitDocument {
  /** The front matter with both `---` lines; empty when there is none. */
  head: string;
  /** The lines between those two, with their ends. */
  yamlLines: string[];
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
const QUOTED_OR_COMMENT = /(?=["'])(?<=(?:^|[-[{,:])\s*)(?:"(?:[^"\\]|\\[^])*"|'(?:[^']|'')*')|((?:^|[ \t]+)#.*)/gm;
const STARTS_LIST_OR_MAP = /^(?:-(?:\s|$)|[[{]|[^\s"']\S*:(?:\s|$))/;

/** How many of a document's lines are front matter, both `---` lines included. */
export function frontMatterLines(lines: readonly string[]): number {
  if (lines[0]?.trimEnd() !== "---") return 0;
  return lines.findIndex((line, index) => index > 0 && line.trimEnd() === "---") + 1;
}

export function splitFrontMatter(text: string): SplitDocument {
  const lines = text.startsWith("---") ? splitKeepingEnds(text) : [];
  const headLines = lines.slice(0, frontMatterLines(lines));
  const head = headLines.join("");
  return { head, yamlLines: headLines.slice(1, -1), body: text.slice(head.length), bodyLine: headLines.length + 1 };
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
  const { head, yamlLines } = splitFrontMatter(text);
  const newLine = `${formatYamlScalar(key)}: ${formatField(value, "")}${end}`;
  if (!head) return `---${end}${newLine}---${end}${end}${text}`;

  // Line 0 is the opening `---`, so a field's line in `yamlLines`, from 1, is its index here.
  const lines = splitKeepingEnds(text);
  const field = topLevelFields(yamlLines).findLast((field) => field.key === key);
  if (!field) return lines.toSpliced(yamlLines.length + 1, 0, newLine).join("");

  const { column, quote } = field.cell;
  const label = lines[field.line].slice(0, column).replace(/[ \t]*:[ \t]*$/, "");
  const rest = lines[field.line].slice(column);
  const below = opensBlock(field.cell) ? [] : lines.slice(field.line + 1, field.end + 1);
  let edited = `${label}: ${formatField(value, quote)}`;
  for (const { 1: comment, index } of [rest, ...below].join("").matchAll(QUOTED_OR_COMMENT)) {
    if (comment) edited += index < rest.length ? comment : end + comment;
  }
  return lines.toSpliced(field.line, field.end - field.line + 1, edited + end).join("");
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
  if (opensBlock(cell)) return indentOf(next) >= indentOf(yamlLines.slice(line).find((text) => text.trim()) ?? "");
  const soFar = yamlLines.slice(line - 1, end).join("").slice(cell.column);
  return /^["']/.test(soFar) && !readYamlScalar(soFar).quote;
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
