// Adds to deferred-work.md and closes its items. No edit removes a line, so git can merge by keeping both sides.

import { basename, dirname, join } from "node:path";
import { lineEnd, splitKeepingEnds, splitLines, withFinalLineEnd } from "../../formats/lines.ts";
import { oneLine } from "../../formats/words.ts";
import { formatYamlScalar } from "../../formats/yaml_scalar.ts";
import { withFileLock } from "../../fs/flock.ts";
import { readTextIfPresent } from "../../fs/read.ts";
import { newTextFile, saveText } from "../../fs/write.ts";
import { headings } from "../../markdown/headings.ts";
import { localDate } from "../../system/clock.ts";
import { TroupeError, UsageError } from "../../system/errors.ts";
import { type DeferredItem, ITEM_START, parseDeferred } from "./items.ts";

/** A finding of a build's review. It is written with the fields that BMad Method 6.12 gives it. */
interface DeferredFinding {
  summary: string;
  evidence: string;
}

export function readDeferred(path: string): DeferredItem[] {
  return parseDeferred(readTextIfPresent(path)?.text ?? "");
}

/** Adds each item to the end of the file, under a dated heading, or opens it again. Returns those that were not open. */
export function deferWork(
  path: string,
  source: string,
  items: readonly (string | DeferredFinding)[],
  dryRun: boolean,
): string[] {
  const entries = new Map(items.map((item) => [oneLine(typeof item === "string" ? item : item.summary), item]));
  const wanted = [...entries.keys()];
  if (wanted.includes("")) {
    throw new UsageError("Cannot defer it: TEXT is empty", {
      hint: "Say what is left to do, where, and why it can wait.",
    });
  }
  return editBacklog(path, dryRun, (text) => {
    const present = new Map(parseDeferred(text).map((item) => [item.text, item]));
    const lines = new Set(splitLines(text).map(oneLine));
    const reopened = wanted.flatMap((item) => present.get(item) ?? []).filter(({ open }) => !open);
    const fresh = wanted.filter((item) => !present.has(item) && !lines.has(`- ${item}`));
    let edited = withBoxes(text, reopened, "");
    const added = [...entries].filter(([item]) => fresh.includes(item)).flatMap(([, item]) => itemLines(item, source));
    if (fresh.length) edited = append(edited, `Deferred from: ${oneLine(source)} (${localDate()})`, added);
    return { text: edited, result: [...reopened.map((item) => item.text), ...fresh] };
  });
}

/** Ticks the items that these ids or words name. Returns those that were open. */
export function closeDeferred(path: string, names: readonly string[], dryRun: boolean): DeferredItem[] {
  return editBacklog(path, dryRun, (text) => {
    const items = parseDeferred(text);
    const named = new Set(names.map((name) => requireItem(items, oneLine(name), path)));
    const open = [...named].filter((item) => item.open);
    return { text: withBoxes(text, open, "[x] "), result: open.map((item) => ({ ...item, open: false })) };
  });
}

function requireItem(items: readonly DeferredItem[], name: string, file: string): DeferredItem {
  const exact = items.find(({ id, text }) => id === name || text === name);
  if (exact) return exact;
  const matches = items.filter(({ text, open }) => open && name && text.includes(name));
  if (matches.length === 1) return matches[0];
  const state = matches.length ? `${matches.length} open items have those words` : "there is no such item";
  throw new TroupeError(`Cannot close "${name}": ${state}`, { file, hint: "Give an id from `troupe deferred list`." });
}

function editBacklog<T>(path: string, dryRun: boolean, edit: (text: string) => { text: string; result: T }): T {
  const run = (): T => {
    const file = readTextIfPresent(path) ?? newTextFile(path);
    const { text, result } = edit(file.text);
    if (!dryRun && text !== file.text) {
      mergeByUnion(path);
      saveText(file, text);
    }
    return result;
  };
  return dryRun ? run() : withFileLock(path, run);
}

/** Names git's built-in `union` merge in a `.gitattributes` beside the file, so that no clone needs any setup. */
function mergeByUnion(path: string): void {
  const attributes = join(dirname(path), ".gitattributes");
  const file = readTextIfPresent(attributes) ?? newTextFile(attributes);
  if (splitLines(file.text).some((line) => line.includes(basename(path)) && /\smerge\b/.test(line))) return;
  saveText(file, `${withFinalLineEnd(file.text)}/${basename(path)} merge=union${lineEnd(file.text)}`);
}

function withBoxes(text: string, items: readonly DeferredItem[], box: string): string {
  const lines = splitKeepingEnds(text);
  for (const line of items.flatMap((item) => item.lines)) {
    lines[line - 1] = lines[line - 1].replace(ITEM_START, `$1${box}`);
  }
  return lines.join("");
}

function itemLines(item: string | DeferredFinding, source: string): string[] {
  if (typeof item === "string") return [`- ${oneLine(item)}`];
  const [spec, summary, evidence] = [source, item.summary, item.evidence].map((text) =>
    formatYamlScalar(oneLine(text))
  );
  return [`- source_spec: ${spec}`, `  summary: ${summary}`, `  evidence: ${evidence}`];
}

function append(text: string, heading: string, lines: readonly string[]): string {
  const end = lineEnd(text);
  const start = text.trim() ? withFinalLineEnd(text) : `# Deferred Work${end}`;
  const gap = splitKeepingEnds(start).at(-1)?.trim() ? end : "";
  const opening = headings(text).at(-1)?.text === heading ? "" : `${gap}## ${heading}${end}${end}`;
  return start + opening + lines.map((line) => line + end).join("");
}
