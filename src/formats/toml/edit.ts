// Edits that leave the rest of a document as it was. A comment in the way is moved, never dropped.

import { TroupeError } from "../../system/errors.ts";
import { lineEnd, withLineEnds } from "../lines.ts";
import { type ArrayNode, isTable, type Node, nodeAt, type Table, toValue, typeName, type Value } from "../tree.ts";
import { formatKey, formatPairs, formatValue } from "./format.ts";
import { commentsIn, outline, type OutlineEntry, startsWith } from "./outline.ts";
import { parseToml } from "./parse.ts";

type Path = readonly string[];
type Pair = OutlineEntry & { kind: "pair" };
type TextRange = Required<Node>["span"];

/** Sets a key. Text in which it already has this value comes back unchanged. */
export function setTomlValue(text: string, path: Path, value: Value, file: string): string {
  const old = locate(text, path, file);
  if (old && formatValue(toValue(old)) === formatValue(value)) return text;
  const entries = outline(text, file);
  const holder = pairHolding(entries, path);
  if (holder) return rewrite(text, holder, path, value);
  if (old) {
    const rest = unsetTomlValue(text, path, file);
    const edited = setTomlValue(rest, path, value, file);
    return rest.includes("\n") ? edited : withLineEnds(edited, lineEnd(text));
  }
  return addPair(text, entries, path, value);
}

/** Adds a key after its last sibling, which may be a dotted key under a shorter header. */
function addPair(text: string, entries: OutlineEntry[], path: Path, value: Value): string {
  const parent = path.slice(0, -1);
  const pair = (section: Path): string => `${formatKey(path.slice(section.length))} = ${formatValue(value)}`;
  const sibling = entries.findLast(({ section, path: other }) =>
    startsWith(parent, section) &&
    (section.length === parent.length || other[section.length] === parent[section.length])
  );
  const header = entries.findLast(({ kind, path: other }) =>
    kind === "table" && formatKey(other) === formatKey(parent)
  );
  const anchor = header ? entries.findLast(({ section }) => section === header.section) : sibling;
  if (anchor) return insertLines(text, anchor.end, [indentAt(text, anchor.start) + pair(anchor.section)]);
  return parent.length ? appendBlock(text, [`[${formatKey(parent)}]`, pair(parent)]) : insertLines(text, 0, [pair([])]);
}

/** Removes a key and all below it, if it is there. */
export function unsetTomlValue(text: string, path: Path, file: string): string {
  if (!locate(text, path, file)) return text;
  const entries = outline(text, file);
  const holder = pairHolding(entries, path);
  if (holder && holder.path.length < path.length) return rewrite(text, holder, path, undefined);
  return dropEntries(text, entries.filter((entry) => startsWith(entry.path, path)));
}

/** Adds an item to the end of a list, starting the list if need be. */
export function appendTomlItem(text: string, path: Path, item: Value, file: string): string {
  const list = locateList(text, path, file);
  const holder = pairHolding(outline(text, file), path);
  if (list?.span) return appendInline(text, list, list.span, formatValue(item));
  if (isTable(item) && !holder) return appendBlock(text, [`[[${formatKey(path)}]]`, ...formatPairs(item)]);
  return setTomlValue(text, path, [...list?.items.map(toValue) ?? [], item], file);
}

export function replaceTomlItem(text: string, path: Path, index: number, item: Table, file: string): string {
  const list = locateList(text, path, file);
  if (!list) return text;
  const { span } = list.items[index];
  if (span) {
    const comments = commentLines(text.slice(span.start, span.end), lineEnd(text));
    return text.slice(0, span.start) + comments + formatValue(item) + text.slice(span.end);
  }
  const [header, ...body] = blocksOf(text, path, list)[index];
  return insertLines(dropEntries(text, body), header.end, formatPairs(item), lineEnd(text));
}

export function removeTomlItems(text: string, path: Path, unwanted: (item: Node) => boolean, file: string): string {
  const list = locateList(text, path, file);
  if (!list) return text;
  if (list.span) return removeInline(text, list.items, unwanted);
  const blocks = blocksOf(text, path, list);
  return dropEntries(text, blocks.filter((_, index) => unwanted(list.items[index])).flat());
}

/** The node at `path`. Everything on the way to it must be a table. */
function locate(text: string, path: Path, file: string): Node | undefined {
  const root = parseToml(text, file);
  for (let length = 1; length < path.length; length++) {
    const node = nodeAt(root, path.slice(0, length));
    if (node && node.kind !== "table") throw wrongType(path.slice(0, length), node, "table");
  }
  return nodeAt(root, path);
}

function locateList(text: string, path: Path, file: string): ArrayNode | undefined {
  const node = locate(text, path, file);
  if (node && node.kind !== "array") throw wrongType(path, node, "list");
  return node;
}

function wrongType(path: Path, node: Node, wanted: string): TroupeError {
  return new TroupeError(`Cannot edit ${formatKey(path)}: it is a ${typeName(node)}, not a ${wanted}`, {
    file: node.file,
    line: node.line,
    hint: "Check the key, or correct that line.",
  });
}

/** The pair whose value is, or holds, `path`. */
function pairHolding(entries: OutlineEntry[], path: Path): Pair | undefined {
  return entries.find((entry): entry is Pair => entry.kind === "pair" && startsWith(path, entry.path));
}

/** Writes a pair's value again with `path` set or removed. Its comments move above it. */
function rewrite(text: string, holder: Pair, path: Path, value: Value | undefined): string {
  const { start, end } = holder.value.span;
  const written = formatValue(withValue(toValue(holder.value), path.slice(holder.path.length), value) ?? {});
  const edited = text.slice(0, start) + written + text.slice(end);
  return insertLines(edited, holder.start, commentsIn(text.slice(start, end)), lineEnd(text));
}

function withValue(old: Value | undefined, [key, ...rest]: Path, value: Value | undefined): Value | undefined {
  if (key === undefined) return value;
  const entries = new Map(Object.entries(isTable(old) ? old : {}));
  const child = withValue(entries.get(key), rest, value);
  if (child === undefined) entries.delete(key);
  else entries.set(key, child);
  return Object.fromEntries(entries);
}

function appendInline(text: string, list: ArrayNode, { start, end }: TextRange, item: string): string {
  const last = list.items.at(-1)?.span;
  const after = last?.end ?? start + 1;
  const closingLine = text.lastIndexOf("\n", end - 1) + 1;
  if (closingLine <= after) return `${text.slice(0, after)}${last ? ", " : ""}${item}${text.slice(after)}`;
  const indent = last && text.slice(start, last.start).includes("\n") ? indentAt(text, last.start) : "  ";
  const leadingComma = text.slice(closingLine, end).includes(",");
  const trailingComma = text.slice(after, closingLine).replace(/#[^\n]*/g, "").includes(",");
  const edited = insertLines(text, closingLine, [leadingComma ? `${indent}, ${item}` : `${indent}${item},`]);
  return last && !leadingComma && !trailingComma ? `${edited.slice(0, after)},${edited.slice(after)}` : edited;
}

/** Removes items from a `[list]`, in one pass from left to right. */
function removeInline(text: string, items: Node[], unwanted: (item: Node) => boolean): string {
  const eol = lineEnd(text);
  let edited = "";
  // What follows `edited`, and may still be trimmed.
  let pending = "";
  let from = 0;
  for (const [index, item] of items.entries()) {
    if (!item.span || !unwanted(item)) continue;
    const { start, end } = item.span;
    const before = pending + text.slice(from, start) + commentLines(text.slice(start, end), eol);
    const kept = before.trimEnd();
    edited += kept;
    let space = before.slice(kept.length);

    // The item's comma goes too: the one after it, or for the last item the one before it.
    from = items[index + 1]?.span?.start ?? text.length;
    const after = text.slice(end, from).replace(/^(\s*(?:#[^\n]*\n\s*)*),[ \t]*/, "$1");
    if (after.startsWith("]") && /^ *$/.test(space) && /["'\]}\w],$/.test(edited.slice(-2))) {
      [edited, space] = [edited.slice(0, -1), ""];
    }
    if (/^\r?\n/.test(after) && /\n[ \t]*$/.test(space)) space = "";
    pending = space + after;
  }
  return edited + pending + text.slice(from);
}

/** The comments in a piece of the text, each ending its line. */
function commentLines(piece: string, eol: string): string {
  return commentsIn(piece).map((comment) => comment + eol).join("");
}

/** For each item of a list of tables, its `[[header]]` and the entries under it. */
function blocksOf(text: string, path: Path, list: ArrayNode): OutlineEntry[][] {
  const blocks: OutlineEntry[][] = [];
  for (const entry of outline(text, list.file)) {
    if (entry.line === list.items[blocks.length]?.line) blocks.push([]);
    if (startsWith(entry.section, path)) blocks.at(-1)?.push(entry);
  }
  return blocks;
}

function dropEntries(text: string, entries: OutlineEntry[]): string {
  const eol = lineEnd(text);
  let edited = "";
  let from = 0;
  for (const { start, end } of entries) {
    edited += text.slice(from, start) + commentLines(text.slice(start, end), eol);
    from = end;
  }
  return edited + text.slice(from);
}

function appendBlock(text: string, lines: string[]): string {
  const lastLine = text.slice(text.lastIndexOf("\n", text.length - 2) + 1);
  const endsBlank = !text || (lastLine.endsWith("\n") && !lastLine.trim());
  return insertLines(text, text.length, endsBlank ? lines : ["", ...lines]);
}

function insertLines(text: string, offset: number, lines: string[], end = lineEnd(text)): string {
  if (!lines.length) return text;
  const opening = offset > 0 && text[offset - 1] !== "\n" ? end : "";
  return text.slice(0, offset) + opening + lines.join(end) + end + text.slice(offset);
}

function indentAt(text: string, offset: number): string {
  const start = offset && text.lastIndexOf("\n", offset - 1) + 1;
  return text.slice(start, start + 80).replace(/[^ \t].*/s, "");
}
