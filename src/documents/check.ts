import { lineFinder, splitKeepingEnds } from "../formats/lines.ts";
import { isFile, readText, stat, type TextFile } from "../fs/read.ts";
import { MARKDOWN_FILE } from "../markdown/files.ts";
import { frontMatterLines } from "../markdown/front_matter.ts";
import { anchorsOf, linkTarget, localLinks } from "../markdown/links.ts";
import { withoutCode } from "../markdown/prose.ts";
import { sectionsOf } from "../markdown/sections.ts";
import type { Finding } from "../system/finding.ts";
import type { Document } from "./document.ts";
import { bodyOf } from "./sections.ts";

export interface Checked {
  findings: Finding[];
  /** How many of the findings fail it. */
  errors: number;
  checkboxes: { ticked: number; open: number };
}

/** What makes a brace mean something else: an escape, a shell's `${x}`, TeX's `\frac{a}{b}` and `x_{i}`. */
const NOT_AFTER = /(?=\{)(?<![$\\^{]|\w_|\\[a-z]+(?:\{[^{}]*\})?)/u;
/** `{{anything}}`, `{a_name}` or `{a few words, as a prompt}`; but `{project-root}` is meant to stay. */
const BRACED =
  /\{\{ *\.?\p{L}[^{}\r\n]*\}\}|\{(?!project-root\})\p{L}(?:[\p{L}\p{N}_.-]*|(?=[^{}]*?\p{L} \p{L})[^{}"=\r\n]*)\}/u;
const UNFILLED = new RegExp(`${NOT_AFTER.source}(?:${BRACED.source})`, "gu");
const CHECKBOX = /^[ \t>]*(?:[-*+]|\d+[.)])[ \t]+\[([ xX])\](?!\S)/gm;

export function checkDocument(document: Document): Checked {
  const anchors = new Map<string, Set<string>>();
  const empty = emptySections(document);
  const findings = document.parts.flatMap((part) =>
    [...placeholders(part), ...empty.filter(({ file }) => file === part.path), ...brokenLinks(part, anchors)]
      .sort((a, b) => a.line! - b.line!)
  );
  if (!bodyOf(document).trim()) {
    const [message, hint] = ["The document is empty", "Write it, or remove the file."];
    findings.push({ severity: "error", rule: "empty-section", message, file: document.path, line: 1, hint });
  }
  const boxes = document.parts.flatMap(({ text }) => [...withoutCode(text).matchAll(CHECKBOX)]);
  const open = boxes.filter(([, mark]) => mark === " ").length;
  const errors = findings.filter(({ severity }) => severity === "error").length;
  return { findings, errors, checkboxes: { ticked: boxes.length - open, open } };
}

function placeholders({ path, text }: TextFile): Finding[] {
  const lines = splitKeepingEnds(text);
  const front = lines.slice(0, frontMatterLines(lines)).join("");
  const lineOf = lineFinder(text);
  return [...(front + withoutCode(text).slice(front.length)).matchAll(UNFILLED)].map((match) => ({
    severity: "error",
    rule: "placeholder",
    message: `${match[0]} is not filled in`,
    file: path,
    line: lineOf(match.index),
    hint: "Fill it in. Braces that are meant go in a code span.",
  }));
}

function emptySections(document: Document): Finding[] {
  const isEmpty = (text: string): boolean => !text.replace(/^.*/, "").replace(/<!--.*?-->|^[-*_]{3,}/gms, "").trim();
  return sectionsOf(...document.parts).filter(({ text }) => isEmpty(text)).map(({ heading, file, line }) => ({
    severity: "error",
    rule: "empty-section",
    message: `The section "${heading}" is empty`,
    file,
    line,
    hint: 'Write it, say "None.", or remove the heading.',
  }));
}

/** A missing anchor only warns, since renderers disagree on how to spell them. */
function brokenLinks({ path, text }: TextFile, anchors: Map<string, Set<string>>): Finding[] {
  const lineOf = lineFinder(text);
  return localLinks(text).flatMap((link): Finding | [] => {
    const target = linkTarget(link, path);
    const where = { file: path, line: lineOf(link.start), hint: "Correct the link, or remove it." };
    if (!exists(target) && !exists(target.replace(/(?::\d+)+$/, ""))) {
      return { severity: "error", rule: "broken-link", message: `${link.destination} leads to no file`, ...where };
    }
    if (!link.anchor || /^(?:top|L\d+.*)$/.test(link.anchor) || !MARKDOWN_FILE.test(target) || !isFile(target)) {
      return [];
    }
    if (!anchors.has(target)) {
      anchors.set(target, new Set(anchorsOf(readText(target).text).map(({ name }) => name.toLowerCase())));
    }
    if (anchors.get(target)!.has(link.anchor.toLowerCase())) return [];
    return { severity: "warning", rule: "broken-anchor", message: `${link.destination} leads to no heading`, ...where };
  });
}

/** A link can name what no disk could hold. */
function exists(path: string): boolean {
  try {
    return !!stat(path);
  } catch {
    return false;
  }
}
