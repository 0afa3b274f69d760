import { lineEnd, splitKeepingEnds, splitLines } from "../formats/lines.ts";
import type { FileDiff } from "../git/patch.ts";
import { sectionsOf } from "../markdown/sections.ts";

const OUR_ENTRY = /^- `.+` \((?:added|modified|deleted|renamed)\)$/s;

/** A story's text with these files under its File List heading, if it has one. What a person wrote there stays. */
export function withFileList(text: string, files: readonly FileDiff[]): string {
  const section = sectionsOf({ path: "", text }).find(({ heading }) => /^file list\b/i.test(heading));
  if (!section) return text;
  const [title, ...present] = splitLines(section.own);
  const end = lineEnd(text);
  const kept = present.filter((line) => !OUR_ENTRY.test(line.trimEnd())).join(end).trim();
  const named = new Set(kept.split(/[\s`,:()]+/));
  const entries = files.filter(({ path }) => !named.has(path) && !kept.includes(codeSpan(path)))
    .map(({ path, status }) => `- ${codeSpan(path)} (${status})`);
  const written = [title, kept, entries.join(end)].filter(Boolean).join(end + end) + end;
  const lines = splitKeepingEnds(text);
  const after = lines.slice(section.ownEnd - 1).join("");
  return lines.slice(0, section.line - 1).join("") + written + (after && end + after);
}

function codeSpan(path: string): string {
  const text = path.replace(/\p{Cc}/gu, " ");
  const fence = "`".repeat(Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return fence.length > 1 ? `${fence} ${text} ${fence}` : `\`${text}\``;
}
