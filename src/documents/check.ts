import { lineFinder } from "../formats/lines.ts";
import { isFile, readText, type TextFile } from "../fs/read.ts";
import { MARKDOWN_FILE } from "../markdown/files.ts";
import { splitFrontMatter } from "../markdown/front_matter.ts";
import { anchorsOf, linkTarget, localLinks, targetExists } from "../markdown/links.ts";
import { withoutCode } from "../markdown/prose.ts";
import { sectionsOf } from "../markdown/sections.ts";
import { errorAt, errorsAmong, type Finding, warningAt } from "../system/finding.ts";
import type { Document } from "./document.ts";
import { bodyOf } from "./sections.ts";

export interface Checked {
  findings: Finding[];
  /** How many of the findings fail it. */
  errors: number;
  checkboxes: { ticked: number; open: number };
}

/** Rules out a brace that means something else: an escape, a shell's `${x}`, TeX's `\frac{a}{b}` and `x_{i}`. */
const NOT_AFTER = /(?=\{)(?<![$\\^{]|\w_|\\[a-z]+(?:\{[^{}]*\})?)/u;
/** `{{anything}}`, `{a_name}` or `{a few words, as a prompt}`; but `{project-root}` is meant to stay. */
const BRACED =
  /\{\{ *\.?\p{L}[^{}\r\n]*\}\}|\{(?!project-root\})\p{L}(?:[\p{L}\p{N}_.-]*|(?=[^{}]*?\p{L} \p{L})[^{}"=\r\n]*)\}/u;
const UNFILLED = new RegExp(`${NOT_AFTER.source}(?:${BRACED.source})`, "gu");
const CHECKBOX = /^[ \t>]*(?:[-*+]|\d+[.)])[ \t]+\[([ xX])\](?!\S)/gm;

export function checkDocument(document: Document): Checked {
  const anchorsByFile = new Map<string, Set<string>>();
  const empty = emptySections(document);
  const findings = document.parts.flatMap((part) =>
    [...placeholders(part), ...empty.filter(({ file }) => file === part.path), ...brokenLinks(part, anchorsByFile)]
      .sort((a, b) => (a.line ?? 0) - (b.line ?? 0))
  );
  if (!bodyOf(document).trim()) {
    const top = { file: document.path, line: 1 };
    findings.push(errorAt(top, "empty-section", "The document is empty", "Write it, or remove the file."));
  }
  const boxes = document.parts.flatMap(({ text }) => [...withoutCode(text).matchAll(CHECKBOX)]);
  const open = boxes.filter(([, mark]) => mark === " ").length;
  return { findings, errors: errorsAmong(findings).length, checkboxes: { ticked: boxes.length - open, open } };
}

function placeholders({ path: file, text }: TextFile): Finding[] {
  const { head } = splitFrontMatter(text);
  const lineOf = lineFinder(text);
  const hint = "Fill it in. Braces that are meant go in a code span.";
  return [...(head + withoutCode(text).slice(head.length)).matchAll(UNFILLED)]
    .map((match) => errorAt({ file, line: lineOf(match.index) }, "placeholder", `${match[0]} is not filled in`, hint));
}

/** The sections with nothing below their heading but comments and rules. */
function emptySections(document: Document): Finding[] {
  const hint = 'Write it, say "None.", or remove the heading.';
  return sectionsOf(...document.parts)
    .filter(({ text }) => !text.replace(/^.*/, "").replace(/<!--.*?-->|^[-*_]{3,}/gms, "").trim())
    .map((section) => errorAt(section, "empty-section", `The section "${section.heading}" is empty`, hint));
}

/** The links that lead nowhere. A missing anchor only warns, since renderers disagree on how to spell them. */
function brokenLinks({ path: file, text }: TextFile, anchorsByFile: Map<string, Set<string>>): Finding[] {
  const lineOf = lineFinder(text);
  const hint = "Correct the link, or remove it.";
  return localLinks(text).flatMap(({ path, start, destination, anchor }) => {
    const target = linkTarget({ path }, file);
    const where = { file, line: lineOf(start) };
    const exists = targetExists(target) || targetExists(target.replace(/(?::\d+)+$/, ""));
    if (!exists) return errorAt(where, "broken-link", `${destination} leads to no file`, hint);
    if (!anchor || /^(?:top|L\d+.*)$/.test(anchor) || !MARKDOWN_FILE.test(target) || !isFile(target)) return [];
    const anchors = anchorsByFile.get(target) ??
      new Set(anchorsOf(readText(target).text).map(({ name }) => name.toLowerCase()));
    anchorsByFile.set(target, anchors);
    if (anchors.has(anchor.toLowerCase())) return [];
    return warningAt(where, "broken-anchor", `${destination} leads to no heading`, hint);
  });
}
