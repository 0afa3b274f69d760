// Markdown files: their names, their order, and reading one.

import { compareText } from "../formats/words.ts";
import { readText, type TextFile } from "../fs/read.ts";
import { TroupeError } from "../system/errors.ts";

export const INDEX_FILE = "index.md";
export const MARKDOWN_FILE = /\.(?:md|markdown|mdx)$/i;

/** The folder for a file's shards: its path without the extension. */
export function shardFolder(file: string): string {
  return file.replace(MARKDOWN_FILE, "");
}

export function readDocumentFile(path: string): TextFile {
  const file = readText(path, "Check the path. `troupe doc find` lists the project's documents.");
  if (MARKDOWN_FILE.test(path) || !file.text.includes("\0")) return file;
  throw new TroupeError("Cannot read it: it is not text", { file: path, hint: "Convert it to Markdown first." });
}

/** Orders names so that 2 comes before 10, and `report.md` before `report-2.md`. */
export function compareNumbered(left: string, right: string): number {
  const key = (name: string): string => shardFolder(name).toLowerCase().replace(/\d+/g, (n) => n.padStart(12, "0"));
  return compareText(key(left), key(right)) || compareText(left, right);
}
