// What `doc check` finds in DESIGN.md and its companion, EXPERIENCE.md.

import { lineFinder } from "../../formats/lines.ts";
import { didYouMean } from "../../formats/words.ts";
import { displayPath } from "../../fs/paths.ts";
import { findHead } from "../../markdown/front_matter.ts";
import { eachProseLine } from "../../markdown/headings.ts";
import type { MarkdownFile } from "../../markdown/sections.ts";
import { errorAt, type Finding, warningAt } from "../../system/finding.ts";
import { checkColourPairs } from "./colour_pairs.ts";
import {
  type DesignToken,
  type DesignTokens,
  referencesIn,
  TOKEN_GROUPS,
  TOKEN_REFERENCE,
  tokenCycles,
} from "./tokens.ts";

const HEX_COLOUR = /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i;
/** Each suggestion compares a name with every token. */
const MAX_SUGGESTIONS = 50;

/** Whether text in braces is a reference or a one-line YAML map, and so no placeholder. */
export function isTokenSyntax(braced: string): boolean {
  return braced === `{${referencesIn(braced)[0]}}` || /^\{[\w-]+: /.test(braced);
}

/** The faults of a part's references, and of the tokens if it defines them. `prose` is its text without code. */
export function* checkTokens(part: MarkdownFile, prose: string, tokens: DesignTokens): Generator<Finding> {
  const { file, fault, byPath } = tokens;
  if (fault) {
    yield errorAt(fault, "token-value", fault.reason, fault.hint ?? "Mend the YAML.");
    return;
  }
  yield* unknownReferences(part, prose, tokens);
  if (file !== part.path) return;

  for (const token of byPath.values()) yield* checkValue(token, file);
  for (const cycle of tokenCycles(tokens)) {
    const message = `These tokens refer to one another: ${cycle.join(" → ")}`;
    yield errorAt({ file, line: byPath.get(cycle[0])?.line }, "token-cycle", message, "Give one of them a value.");
  }
  yield* checkColourPairs(tokens);
}

function* checkValue({ path, value, unquoted, line }: DesignToken, file: string): Generator<Finding> {
  if (!TOKEN_GROUPS.includes(path.split(".")[0])) return;
  const at = { file, line };
  if (value === "") {
    yield errorAt(at, "token-value", `${path} has no value`, "Give it one. Without quotes, # starts a comment.");
  } else if (unquoted) {
    yield warningAt(at, "token-value", `Other tools read ${value} in ${path} as a map`, "Put it in quotes.");
  } else if (value && path.startsWith("colors.") && /^#\S*$/.test(value) && !HEX_COLOUR.test(value)) {
    yield errorAt(at, "token-value", `${value} in ${path} is no colour`, "Write six hex digits after the #.");
  }
}

function* unknownReferences(part: MarkdownFile, prose: string, { file, byPath }: DesignTokens): Generator<Finding> {
  const lineOf = lineFinder(part.text);
  const hint = file
    ? `Correct the reference, or define the token in the front matter of ${displayPath(file)}.`
    : "Put DESIGN.md, which defines the tokens, in the same folder.";
  let count = 0;
  for (const { path, start, inCode } of eachReference(part.text, prose)) {
    if (byPath.has(path)) continue;
    // In code, braces may be anything, such as `{user.name}`.
    const [group] = path.split(".");
    if (inCode && !TOKEN_GROUPS.includes(group) && !byPath.has(group)) continue;
    const suggestion = count++ < MAX_SUGGESTIONS ? didYouMean(path, byPath.keys()) : undefined;
    yield errorAt(
      { file: part.path, line: lineOf(start) },
      "unknown-token",
      `{${path}} is no token`,
      suggestion ?? hint,
    );
  }
}

/** The references in the front matter, the prose and its code spans. Code fences hold examples, and are skipped. */
function* eachReference(text: string, prose: string): Generator<{ path: string; start: number; inCode: boolean }> {
  for (const { 1: path, index } of text.slice(0, findHead(text).end).matchAll(TOKEN_REFERENCE)) {
    yield { path, start: index, inCode: false };
  }
  for (const line of eachProseLine(text)) {
    for (const { 1: path, index } of line.text.matchAll(TOKEN_REFERENCE)) {
      const start = line.start + index;
      yield { path, start, inCode: prose[start] !== "{" };
    }
  }
}
