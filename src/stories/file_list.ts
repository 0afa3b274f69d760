import { lineEnd, splitKeepingEnds, splitLines } from "../formats/lines.ts";
import type { FileDiff } from "../git/patch.ts";
import { headings } from "../markdown/headings.ts";

const OUR_ENTRY = /^- `.+` \((?:added|modified|deleted|renamed)\)$/s;

/** A story's text with these files under its File List heading, if it has one. What a person wrote there stays. */
export function withFileList(text: string, files: readonly FileDiff[]): string {
  const all = headings(text);
  const at = all.findIndex((heading) => /^file list\b/i.test(heading.text));
  if (at < 0) return text;
  const lines = splitKeepingEnds(text);
  const [heading, next] = [all[at].line - 1, (all[at + 1]?.line ?? lines.length + 1) - 1];
  const [title, ...present] = splitLines(lines.slice(heading, next).join(""));
  const end = lineEnd(text);
  const kept = present.filter((line) => !OUR_ENTRY.test(line.trimEnd())).join(end).trim();
  const named = new Set(kept.split(/[\s`,:()]+/));
  const entries = files.filter(({ path }) => !named.has(path) && !kept.includes(codeSpan(path)))
    .map(({ path, status }) => `- ${codeSpan(path)} (${status})`);
  const section = [title, kept, entries.join(end)].filter(Boolean).join(end + end) + end;
  return lines.toSpliced(heading, next - heading, section, next < lines.length ? end : "").join("");
}

function codeSpan(path: string): string {
  const text = path.replace(/\p{Cc}/gu, " ");
  const fence = "`".repeat(Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return fence.length > 1 ? `${fence} ${text} ${fence}` : `\`${text}\``;
}
