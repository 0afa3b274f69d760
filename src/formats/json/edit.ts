// Edits a JSON file in place. Comments, order and formatting stay, and removing what was added gives the text back.

import { TroupeError } from "../../system/errors.ts";
import { lineAt, lineEnd, withFinalLineEnd } from "../lines.ts";
import { type JsonEntry, type JsonNode, scanJson } from "./scanner.ts";

/** A set of names in a JSON file: the strings of an array, or the keys of an object whose values are `true`. */
export interface JsonSet {
  /** The keys that lead to it from the top. */
  keys: readonly string[];
  kind: "array" | "object";
}

export class JsonEditor {
  constructor(public text: string, private readonly file: string) {}

  /** How many of the objects and arrays from the top down to the set exist. */
  depthOf(set: JsonSet): number {
    return this.#containers(set).length;
  }

  /** Adds a name at the end of a set, unless it is there, with whatever value. Returns whether it did. */
  add(set: JsonSet, name: string): boolean {
    const { keys, kind } = set;
    const containers = this.#containers(set);
    const parent = containers.at(-1);
    if (containers.length > keys.length && parent) {
      if (findEntry(parent, name)) return false;
      this.#append(parent, kind === "array" ? JSON.stringify(name) : `${JSON.stringify(name)}: true`);
      return true;
    }
    const empty = containers.length === keys.length && kind === "array" ? "[]" : "{}";
    if (parent) this.#append(parent, `${JSON.stringify(keys[containers.length - 1])}: ${empty}`);
    else this.text = withFinalLineEnd(this.text) + empty + lineEnd(this.text);
    return this.add(set, name);
  }

  /** Removes a name from a set. A key whose value is not `true` stays. */
  remove(set: JsonSet, name: string): void {
    const container = this.#containers(set).at(set.keys.length);
    const entry = container && findEntry(container, name);
    if (entry && (set.kind === "array" || entry.node.value === true)) this.#cut(container, entry);
  }

  /** Removes the set and the objects around it while they are empty, until only `depth` of them are left. */
  prune(set: JsonSet, depth: number): void {
    for (let level = this.depthOf(set) - 1; level >= depth; level--) {
      const containers = this.#containers(set);
      const node = containers[level];
      if (this.text.slice(node.start + 1, node.end - 1).trim()) return;
      const entry = containers[level - 1]?.entries.find((candidate) => candidate.node === node);
      if (entry) this.#cut(containers[level - 1], entry);
      else this.text = this.text.slice(0, node.start) + this.text.slice(node.end).trimStart();
    }
  }

  /** The objects and arrays from the top down to the set, as far as they exist. */
  #containers({ keys, kind }: JsonSet): JsonNode[] {
    const containers: JsonNode[] = [];
    let node = scanJson(this.text, this.file);
    while (node) {
      const level = containers.length;
      const expected = level === keys.length ? kind : "object";
      if (node.kind !== expected) {
        throw new TroupeError(
          `Cannot edit it: ${keys.slice(0, level).join(".") || "its content"} is not an ${expected}`,
          {
            file: this.file,
            line: lineAt(this.text, node.start),
            hint: "Correct that line.",
          },
        );
      }
      containers.push(node);
      node = level < keys.length ? findEntry(node, keys[level])?.node : undefined;
    }
    return containers;
  }

  /** Adds an entry behind the last one and its comments, in the container's own layout. */
  #append(container: JsonNode, entry: string): void {
    const last = container.entries.at(-1);
    const close = container.end - 1;
    const at = this.text.slice(0, close).trimEnd().length;
    const end = lineEnd(this.text);
    const outer = this.#indentAt(container.start);
    const inner = outer + (/^[ \t]+(?=")/m.exec(this.text)?.[0] ?? "  ");
    // Spaces at the end of the last line stay on it, since they may be part of a comment.
    const lineBreak = this.text.slice(at, close).search(/[\r\n]/);
    if (!last && lineBreak < 0) return this.#splice(at, at, end + inner + entry + end + outer);

    const item = entry + (last?.comma === undefined ? "" : ",");
    const startsLine = last && /[\r\n][ \t]*$/.test(this.text.slice(container.start, last.start));
    const indent = startsLine ? this.#indentAt(last.start) : inner;
    if (lineBreak < 0) this.#splice(at, at, ` ${item}`);
    else this.#splice(at + lineBreak, at + lineBreak, end + indent + item);
    if (last && last.comma === undefined) this.#splice(last.node.end, last.node.end, ",");
  }

  /** Removes an entry with one comma, and the line or the space that it stood on. */
  #cut({ start: open, end: afterClose, entries }: JsonNode, entry: JsonEntry): void {
    if (entry.comma !== undefined) this.#splice(entry.comma, entry.comma + 1, "");
    const close = afterClose - (entry.comma === undefined ? 1 : 2);
    const [before, after] = [this.text.slice(open + 1, entry.start), this.text.slice(entry.node.end, close)];
    if (!before.trim() && !after.trim()) return this.#splice(open + 1, close, "");

    // The line end before it must stay if something follows on its line, which might else join a comment.
    const restOfLine = after.search(/(?<=^[ \t]*)[\r\n]/);
    const lineStart = before.search(/(?:\r\n|\r|\n)[ \t]*$/);
    if (restOfLine >= 0 && lineStart >= 0) this.#splice(open + 1 + lineStart, entry.node.end + restOfLine, "");
    else this.#splice(entry.start - (before.endsWith(" ") ? 1 : 0), entry.node.end, "");
    const previousComma = entries.at(-2)?.comma;
    if (entry.comma === undefined && previousComma !== undefined) this.#splice(previousComma, previousComma + 1, "");
  }

  #indentAt(offset: number): string {
    const line = this.text.slice(0, offset).split(/[\r\n]/).at(-1) ?? "";
    return line.slice(0, line.length - line.trimStart().length);
  }

  #splice(start: number, end: number, text: string): void {
    this.text = this.text.slice(0, start) + text + this.text.slice(end);
  }
}

/** Of two equal keys, the last counts. */
function findEntry({ kind, entries }: JsonNode, name: string): JsonEntry | undefined {
  return entries.findLast(({ key, node }) => (kind === "array" ? node.value : key) === name);
}
