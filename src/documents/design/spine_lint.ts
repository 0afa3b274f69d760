// Finds what is unfinished in an architecture spine: a document of numbered decisions (AD-1, AD-2) and a stack.

import { eachLine } from "../../formats/lines.ts";
import { splitFrontMatter } from "../../markdown/front_matter.ts";
import { type Line, proseLines } from "../../markdown/headings.ts";
import { type Section, sectionsOf } from "../../markdown/sections.ts";
import { tableCells } from "../../markdown/table_row.ts";

export interface SpineFinding {
  category: "placeholder" | "ad_id" | "ad_fields" | "version_pin";
  severity: "high" | "medium" | "low";
  detail: string;
  line: number;
  /** `frontmatter`, or a decision's id. */
  part?: string;
}

interface Placeholder {
  pattern: RegExp;
  severity: SpineFinding["severity"];
  meaning: string;
}

const MARKER: Placeholder = {
  pattern: /(?<![\p{L}\p{N}_])(?:TBD|TODO|FIXME|XXX)(?![\p{L}\p{N}_])/gu,
  severity: "high",
  meaning: "marks something that is not decided",
};
const COMPARISON: Placeholder = {
  pattern: /\bsimilar to AD-\d+/gi,
  severity: "high",
  meaning: "points at another decision, where this one should be spelled out",
};
const TOKEN: Placeholder = {
  pattern: /\{[a-z_][a-z0-9_ /.-]*\}/g,
  severity: "low",
  meaning: "may be left over from the template",
};
const DECISION_FIELDS = ["binds", "prevents", "rule"];

/** The findings: placeholders, then decisions, then the stack. Code fences are not looked at. */
export function lintSpine(text: string): SpineFinding[] {
  const frontMatter = [...eachLine(splitFrontMatter(text).head)];
  // A placeholder in a comment is unfinished work too, so comments are opened up.
  const prose = proseLines(text.replaceAll("<!--", "")).filter(({ line }) => line > frontMatter.length);
  return [
    ...findPlaceholders(frontMatter, [MARKER, TOKEN]).map((finding) => ({ ...finding, part: "frontmatter" })),
    ...findPlaceholders(prose, [MARKER, COMPARISON, TOKEN]),
    ...lintDecisionsAndStack(text),
  ];
}

/** The words in these lines that put a decision off, such as `TBD`. */
export function findUndecided(lines: readonly Line[]): SpineFinding[] {
  return findPlaceholders(lines, [MARKER, COMPARISON]);
}

export function lintDecisionsAndStack(text: string): SpineFinding[] {
  const sections = sectionsOf({ path: "", text });
  return [...checkDecisions(sections), ...checkStack(sections)];
}

function findPlaceholders(lines: readonly Line[], placeholders: readonly Placeholder[]): SpineFinding[] {
  return placeholders.flatMap(({ pattern, severity, meaning }) =>
    lines.flatMap(({ text, line }) =>
      (text.match(pattern) ?? []).map((found): SpineFinding => (
        { category: "placeholder", severity, detail: `"${found}" ${meaning}`, line }
      ))
    )
  );
}

function checkDecisions(sections: readonly Section[]): SpineFinding[] {
  const findings: SpineFinding[] = [];
  const firstLines = new Map<number, number>();
  let highest = -1;
  for (const section of sections) {
    const { heading, level, line } = section;
    const digits = /^AD-(\d+)\b/.exec(heading)?.[1];
    if (!digits || level < 2 || level > 4) continue;
    const number = Number(digits);
    const id = `AD-${number}`;
    const add = (category: SpineFinding["category"], detail: string): void => {
      findings.push({ category, severity: "high", detail, line, part: id });
    };

    if (firstLines.has(number)) {
      add("ad_id", `${id} is already the id of the decision on line ${firstLines.get(number)}`);
    } else firstLines.set(number, line);
    if (number <= highest) add("ad_id", `${id} comes after AD-${highest}, but each id must be higher than the last`);
    highest = Math.max(highest, number);

    const body = linesBelowHeading(section).map(({ text }) => text).join("\n").toLowerCase();
    const missing = DECISION_FIELDS.filter((field) => !body.includes(field));
    if (missing.length) add("ad_fields", `${id} lacks: ${missing.join(", ")}`);
  }
  return findings;
}

function checkStack(sections: readonly Section[]): SpineFinding[] {
  const stack = sections.find(({ level, heading }) => level === 2 && /^Stack\b/.test(heading));
  if (!stack) return [];
  const findings: SpineFinding[] = [];
  let columns: { name: number; version: number } | undefined;
  for (const { text, line } of linesBelowHeading(stack)) {
    const cells = tableCells(text);
    if (!cells) columns = undefined;
    else if (!columns) columns = { name: columnOf(cells, "name") ?? 0, version: columnOf(cells, "version") ?? 1 };
    else if (isFilledIn(cells[columns.name]) && !isFilledIn(cells[columns.version]) && !/^[-:|\s]*$/.test(text)) {
      const detail = `The stack does not say which version of "${cells[columns.name]}" to use`;
      findings.push({ category: "version_pin", severity: "medium", detail, line });
    }
  }
  return findings;
}

/** A section's prose up to the next heading of any level, numbered as in the document. */
function linesBelowHeading({ own, line: first, bodyLine }: Section): Line[] {
  return proseLines(own).map(({ text, line }) => ({ text, line: first + line - 1 }))
    .filter(({ line }) => line >= bodyLine);
}

function columnOf(header: readonly string[], title: string): number | undefined {
  const column = header.findIndex((cell) => cell.toLowerCase() === title);
  return column < 0 ? undefined : column;
}

function isFilledIn(cell = ""): boolean {
  return cell !== "" && !cell.match(TOKEN.pattern);
}
