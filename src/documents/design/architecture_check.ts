// The spine's lint, as findings of `doc check`.

import { basename } from "node:path";
import { eachLine } from "../../formats/lines.ts";
import { findHead, frontMatterFields } from "../../markdown/front_matter.ts";
import { withoutCode } from "../../markdown/prose.ts";
import type { MarkdownFile } from "../../markdown/sections.ts";
import { errorAt, type Finding, warningAt } from "../../system/finding.ts";
import type { Document } from "../document.ts";
import { kindOfName, nameWords } from "../kinds.ts";
import { findUndecided, lintDecisionsAndStack, type SpineFinding } from "./spine_lint.ts";

const RULES: Record<SpineFinding["category"], { rule: string; hint: string }> = {
  placeholder: { rule: "undecided", hint: "Decide it, or list it under Deferred with what will trigger it." },
  ad_id: { rule: "decision-id", hint: "Keep the decisions in order, and give a new one the next free number." },
  ad_fields: { rule: "decision-fields", hint: "Give each decision **Binds:**, **Prevents:** and **Rule:**." },
  version_pin: { rule: "version-pin", hint: 'Give the version, or write "unverified".' },
};

/**
 * The findings in one part of an architecture, and none for any other document. They are errors only in a spine, since
 * other architectures never promised its form.
 */
export function checkArchitecture(part: MarkdownFile, document: Document): Finding[] {
  const name = basename(document.path);
  const isSpine = hasSpineForm(basename(part.path), part) || hasSpineForm(name, document.parts[0]);
  if (!isSpine && kindOfName(name) !== "architecture") return [];
  const report = isSpine ? errorAt : warningAt;
  const lines = [...eachLine(withoutCodeOnly(part.text))];
  return [...findUndecided(lines), ...lintDecisionsAndStack(part.text)].map(({ category, detail, line }) => {
    const { rule, hint } = RULES[category];
    return report({ file: part.path, line }, rule, detail, hint);
  });
}

function hasSpineForm(name: string, { text }: MarkdownFile): boolean {
  return nameWords(name) === "-architecture-spine-" || frontMatterFields(text).get("type") === "architecture-spine";
}

/** Keeps the front matter and the comments. A rule such as "No `TODO` is merged" puts nothing off. */
function withoutCodeOnly(text: string): string {
  const { end } = findHead(text);
  return text.slice(0, end) + withoutCode(text.slice(end).replaceAll("<!--", ""));
}
