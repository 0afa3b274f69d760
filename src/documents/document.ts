import { join, resolve } from "node:path";
import { expandRoot, resolveConfigured } from "../config/locations.ts";
import type { Project } from "../config/project.ts";
import { compareText } from "../formats/words.ts";
import { isHiddenOrArchive } from "../fs/archived.ts";
import { isFile, isFolder, readText, stat, type TextFile } from "../fs/read.ts";
import { listFiles } from "../fs/walk.ts";
import { linkTarget, localLinks } from "../markdown/links.ts";
import { TroupeError } from "../system/errors.ts";

/** One Markdown file, or a folder of shards that reads as one. */
export interface Document {
  path: string;
  sharded: boolean;
  /** In reading order. */
  parts: TextFile[];
}

export const INDEX_FILE = "index.md";
export const MARKDOWN_FILE = /\.(?:md|markdown|mdx)$/i;

/** A path as a skill may pass it: from the working directory if it is there, or else from the project's root. */
export function resolveDocumentPath(path: string, project?: Project): string {
  const places = project ? [resolve(expandRoot(path, project)), resolveConfigured(path, project)] : [resolve(path)];
  return places.find(stat) ?? places.map(shardFolder).find((folder) => isFile(join(folder, INDEX_FILE))) ?? places[0];
}

/** Where the shards of a file go, and are looked for. */
export function shardFolder(file: string): string {
  return file.replace(MARKDOWN_FILE, "");
}

/** Shards come in the order of their index; those that it leaves out follow by name. */
export function readDocument(path: string): Document {
  if (!isFolder(path)) return { path, sharded: false, parts: [readDocumentFile(path)] };
  const files = listFiles(path, isHiddenOrArchive).filter((name) => MARKDOWN_FILE.test(name)).sort(compareNumbered);
  const parts = new Map(files.map((name) => [join(path, name), readDocumentFile(join(path, name))]));
  if (!parts.size) {
    throw new TroupeError("Cannot read it: the folder holds no Markdown file", {
      file: path,
      hint: "Name a Markdown file, or a folder of shards.",
    });
  }
  const index = parts.get(join(path, INDEX_FILE));
  const linked = index ? localLinks(index.text).map((link) => linkTarget(link, index.path)) : [];
  // The list comes last in an index, after an introduction that may link to any shard.
  const listed = [...new Set(linked.reverse())].reverse();
  const order = new Set([join(path, INDEX_FILE), ...listed, ...parts.keys()]);
  return { path, sharded: true, parts: [...order].flatMap((file) => parts.get(file) ?? []) };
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
