import { lineFinder } from "../formats/lines.ts";
import { readText, type TextFile } from "../fs/read.ts";
import { isFile } from "../fs/stat.ts";
import { MARKDOWN_FILE } from "../markdown/files.ts";
import { findHead } from "../markdown/front_matter.ts";
import { anchorTester, eachLocalLink, type Link, linkTarget, targetExists } from "../markdown/links.ts";
import { withoutCode } from "../markdown/prose.ts";
import { leafSections } from "../markdown/sections.ts";
import { errorAt, type Finding, warningAt } from "../system/finding.ts";
import { checkArchitecture } from "./design/architecture_check.ts";
import { checkTokens, isTokenSyntax } from "./design/token_check.ts";
import { tokensFor } from "./design/tokens.ts";
import type { Document } from "./document.ts";
import { FindingTally } from "./finding_tally.ts";
import { bodyOf } from "./sections.ts";

export interface Checked {
  /** Where a rule has many, the first ones and a count of the others. */
  findings: Finding[];
  /** How many findings fail it, listed or not. */
  errors: number;
  checkboxes: { ticked: number; open: number };
}

/** For each file that a link leads to, whether it has an anchor. */
type AnchorsByFile = Map<string, (anchor: string) => boolean>;

/** Rules out a brace that means something else: an escape, a shell's `${x}`, TeX's `\frac{a}{b}` and `x_{i}`. */
const NOT_AFTER = /(?=\{)(?<![$\\^{]|\w_|\\[a-z]{1,99}(?:\{[^{}]{0,9999}\})?)/u;
/**
 * `{{anything}}`, `{a_name}` or `{a few words, as a prompt}`; but `{project-root}` is meant to stay. The lengths are
 * bounded because a Unicode pattern overflows the stack on a run of millions of characters.
 */
const BRACED =
  /\{\{ *\.?\p{L}[^{}\r\n]{0,9999}\}\}|\{(?!project-root\})\p{L}(?:[\p{L}\p{N}_.-]{0,9999}|(?=[^{}]{0,9999}?\p{L} \p{L})[^{}"=\r\n]{0,9999})\}/u;
const UNFILLED = new RegExp(`${NOT_AFTER.source}(?:${BRACED.source})`, "gu");
const CHECKBOX = /^[ \t>]*(?:[-*+]|\d+[.)])[ \t]+\[([ xX])\](?!\S)/gm;
const SPACE_COMMENT_OR_RULE = /\s+|<!--.*?-->|^[-*_]{3,}/msy;
const MAX_REMEMBERED_LINKS = 10_000;

/** The text may be 32 MiB of nothing but faults, so each kind is found and counted one at a time. */
export function checkDocument(document: Document): Checked {
  const tally = new FindingTally();
  const checkboxes = { ticked: 0, open: 0 };
  const anchorsByFile: AnchorsByFile = new Map();
  for (const part of document.parts) {
    const prose = withoutCode(part.text);
    const lineOf = lineFinder(part.text);
    const tokens = tokensFor(part, document);
    for (const { 0: written, index } of placeholders(part.text, prose)) {
      if (tokens && isTokenSyntax(written)) continue;
      const hint = "Fill it in. Braces that are meant go in a code span.";
      tally.add(errorAt({ file: part.path, line: lineOf(index) }, "placeholder", `${written} is not filled in`, hint));
    }
    for (const { start, fault } of brokenLinks(part, prose, anchorsByFile)) {
      tally.add({ ...fault, line: lineOf(start) });
    }
    if (tokens) checkTokens(part, prose, tokens).forEach((finding) => tally.add(finding));
    checkArchitecture(part, document).forEach((finding) => tally.add(finding));
    for (const [, mark] of prose.matchAll(CHECKBOX)) checkboxes[mark === " " ? "open" : "ticked"]++;
  }
  for (const section of leafSections(document.parts)) {
    if (!holdsNothing(section.body)) continue;
    const hint = 'Write it, say "None.", or remove the heading.';
    tally.add(errorAt(section, "empty-section", `The section "${section.text}" is empty`, hint));
  }
  if (!bodyOf(document).trim()) {
    const top = { file: document.path, line: 1 };
    tally.add(errorAt(top, "empty-section", "The document is empty", "Write it, or remove the file."));
  }
  return { findings: tally.findings(document.parts.map(({ path }) => path)), errors: tally.errors, checkboxes };
}

/** The placeholders of the front matter and of the prose. */
function* placeholders(text: string, prose: string): Generator<RegExpExecArray> {
  // The front matter is blank in `prose`, and an offset means the same in both.
  yield* text.slice(0, findHead(text).end).matchAll(UNFILLED);
  yield* prose.matchAll(UNFILLED);
}

function holdsNothing(body: string): boolean {
  let end = 0;
  SPACE_COMMENT_OR_RULE.lastIndex = 0;
  while (SPACE_COMMENT_OR_RULE.test(body)) end = SPACE_COMMENT_OR_RULE.lastIndex;
  return end === body.length;
}

function* brokenLinks(
  { path, text }: TextFile,
  prose: string,
  anchorsByFile: AnchorsByFile,
): Generator<{ start: number; fault: Finding }> {
  // A link that is repeated is looked up on the disk once.
  const faults = new Map<string, Finding | undefined>();
  for (const link of eachLocalLink(text, prose)) {
    if (faults.size > MAX_REMEMBERED_LINKS) faults.clear();
    const fault = faults.getOrInsertComputed(link.destination, () => linkFault(link, path, anchorsByFile));
    if (fault) yield { start: link.start, fault };
  }
}

/** Why a link leads nowhere. A missing anchor only warns, since renderers disagree on how to spell them. */
function linkFault(link: Link, file: string, anchorsByFile: AnchorsByFile): Finding | undefined {
  const { destination, anchor } = link;
  const hint = "Correct the link, or remove it.";
  const target = linkTarget(link, file);
  // A link may end in a line and a column, as in `main.ts:12:5`.
  const exists = [...new Set([target, target.replace(/(?::\d+){1,2}$/, "")])].some((path) => targetExists(path));
  if (!exists) return errorAt({ file }, "broken-link", `${destination} leads to no file`, hint);
  if (!anchor || /^(?:top$|L\d)/.test(anchor) || !MARKDOWN_FILE.test(target) || !isFile(target)) return undefined;
  const hasAnchor = anchorsByFile.getOrInsertComputed(target, () => anchorTester(readText(target).text));
  if (hasAnchor(anchor)) return undefined;
  return warningAt({ file }, "broken-anchor", `${destination} leads to no heading`, hint);
}
