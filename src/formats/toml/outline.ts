import { Cursor } from "./cursor.ts";
import { scanToml, type Statement } from "./scanner.ts";
import { scanString } from "./strings.ts";

export type OutlineEntry = Statement & {
  /** The key of the header that it is, or is under. Empty above the first header. */
  section: string[];
  /** The section and the statement's own key. */
  path: string[];
};

/** A document's statements, each with its full key. */
export function outline(text: string, file: string): OutlineEntry[] {
  let section: string[] = [];
  return scanToml(text, file).map((statement) => {
    if (statement.kind !== "pair") section = statement.key;
    return { ...statement, section, path: statement.kind === "pair" ? [...section, ...statement.key] : section };
  });
}

export function startsWith(path: readonly string[], prefix: readonly string[]): boolean {
  return prefix.length <= path.length && prefix.every((name, index) => path[index] === name);
}

/** The comments in a piece of valid TOML that starts outside any string. */
export function commentsIn(piece: string): string[] {
  const cursor = new Cursor(piece, "");
  const comments: string[] = [];
  while (!cursor.done) {
    const comment = cursor.take(/#[^\r\n]*/y);
    if (comment) comments.push(comment);
    else if (!cursor.take(/[^#"']+/y)) scanString(cursor);
  }
  return comments;
}
