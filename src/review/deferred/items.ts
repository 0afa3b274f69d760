// Reads the items of deferred-work.md: ours, those of BMad Method 6.12 with their fields, and those that people wrote.

import { splitLines } from "../../formats/lines.ts";
import { oneLine } from "../../formats/words.ts";
import { readYamlScalar } from "../../formats/yaml_scalar.ts";
import { findHead } from "../../markdown/front_matter.ts";
import { headings, proseLines } from "../../markdown/headings.ts";
import { sha256 } from "../../system/hash.ts";
import { pathsNamedIn } from "../named_paths.ts";

export interface DeferredItem {
  /** From its words, so that it is the same on every branch. */
  id: string;
  text: string;
  evidence: string | null;
  /** The spec or review that it came from. */
  source: string | null;
  open: boolean;
  /** Where it starts. A merge may leave several copies. */
  lines: number[];
}

export const ITEM_START = /^((?:[-*+]|\d+[.)])[^\S\r\n]+)(?:\[([^\S\r\n]|[xX])\][^\S\r\n]+)?(?=\S)/;
const FIELD = /^(source_spec|summary|evidence|location|severity|status):(?:\s+|$)/;
const CLOSED_STATUS = /^(?:done|closed|resolved|fixed)\b/i;

/** The items in order. One is closed if any copy of it is. */
export function parseDeferred(text: string): DeferredItem[] {
  const lines = splitLines(text);
  const prose = new Set(proseLines(text).map(({ line }) => line));
  const titles = new Map(headings(text).map(({ line, text }) => [line, text]));
  const items = new Map<string, DeferredItem>();
  let source: string | null = null;
  for (let at = findHead(text).closingLine; at < lines.length; at++) {
    const title = titles.get(at + 1);
    if (title !== undefined) source = /^deferred work$/i.test(title) ? null : title.replace(/^deferred from:?\s*/i, "");
    if (!prose.has(at + 1) || !ITEM_START.test(lines[at]) || /^[-*\s]+$/.test(lines[at])) continue;
    let end = at + 1;
    while (/^\s+\S/.test(lines[end] ?? "")) end++;
    const item = readItem(lines.slice(at, end), at + 1, source);
    const earlier = items.get(item.id);
    if (earlier) {
      earlier.lines.push(at + 1);
      earlier.open &&= item.open;
    } else items.set(item.id, item);
  }
  return [...items.values()];
}

/** Whether an item names this path from the project's root, a file below it, or a folder above it. */
export function isAbout({ text, evidence }: DeferredItem, path: string): boolean {
  if (path === "") return true;
  return pathsNamedIn(`${text}\n${evidence ?? ""}`).some((named) =>
    // People often write only the end of a path, such as the file's name.
    `/${path}`.endsWith(`/${named}`) || named.startsWith(`${path}/`) || path.startsWith(`${named}/`)
  );
}

function readItem([first, ...rest]: string[], line: number, heading: string | null): DeferredItem {
  const isTicked = /x/i.test(ITEM_START.exec(first)?.[2] ?? "");
  const parts = new Map<string, string>();
  let name = "text";
  for (const written of [first.replace(ITEM_START, ""), ...rest.map((text) => text.trim())]) {
    name = FIELD.exec(written)?.[1] ?? name;
    parts.set(name, `${parts.get(name) ?? ""} ${written.replace(FIELD, "")}`);
  }
  const field = (key: string): string | undefined => {
    const value = oneLine(parts.get(key) ?? "").replace(/^[>|][-+]? /, "");
    return (/^(["']).*\1$/.test(value) ? readYamlScalar(value).value : value) || undefined;
  };
  const whole = oneLine([first.replace(ITEM_START, ""), ...rest].join(" "));
  const summary = field("summary");
  const place = field("location");
  let text = summary ?? whole;
  if (summary && place) text += ` (${place})`;
  return {
    id: sha256(text).slice(0, 6),
    text,
    evidence: summary ? field("evidence") ?? null : null,
    source: field("source_spec")?.replaceAll("`", "") ?? heading,
    open: !isTicked && !text.startsWith("~~") && !CLOSED_STATUS.test(field("status") ?? ""),
    lines: [line],
  };
}
