import { lineEnd, splitKeepingEnds, withFinalLineEnd } from "../formats/lines.ts";
import type { FileDiff } from "../git/patch.ts";
import { LIST_ITEM } from "../markdown/prose.ts";
import { sectionsOf } from "../markdown/sections.ts";

/**
 * A story's text with the files that its File List lacks, if it has that heading. Lines are only added, because an
 * entry that a person wrote looks the same as one of ours.
 */
export function withFileList(text: string, files: readonly FileDiff[]): string {
  const section = sectionsOf({ path: "", text }).find(({ heading }) => /^file list\b/i.test(heading));
  if (!section) return text;
  const named = namesIn(section.text);
  const end = lineEnd(text);
  const entries = files.filter(({ path }) => !named.has(path) && !named.has(codeSpan(path)))
    .map(({ path, status }) => `- ${codeSpan(path)} (${status})${end}`);
  if (!entries.length) return text;

  // The entries go below the section's last words, and above any blank lines and rules that close it.
  const lines = splitKeepingEnds(text);
  let at = section.ownEnd - 1;
  while (at >= section.bodyLine && /^[-*_\s]*$/.test(lines[at - 1])) at--;
  const above = LIST_ITEM.test(lines[at - 1]) ? "" : end;
  const below = lines[at]?.trim() ? end : "";
  return withFinalLineEnd(lines.slice(0, at).join("")) + above + entries.join("") + below + lines.slice(at).join("");
}

/** Everything in a list that may be a path: its words, its code spans, and each item without its closing remark. */
function namesIn(list: string): Set<string> {
  const items = splitKeepingEnds(list).map((line) => line.replace(LIST_ITEM, "").trimEnd().replace(/ \([^()]*\)$/, ""));
  const words = [...list.split(/[\s`*|,:()[\]]+/), ...list.split(/[\s`*|]+/), ...list.split("`")];
  return new Set([...items, ...words.map((word) => word.replaceAll("\\", "/").replace(/^\.?\//, ""))]);
}

function codeSpan(path: string): string {
  const text = path.replace(/\p{Cc}/gu, " ");
  const fence = "`".repeat(Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return fence.length > 1 ? `${fence} ${text} ${fence}` : `\`${text}\``;
}
