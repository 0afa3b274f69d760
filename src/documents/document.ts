import { join } from "node:path";
import { isHiddenOrArchive } from "../fs/archived.ts";
import type { TextFile } from "../fs/read.ts";
import { isFolder } from "../fs/stat.ts";
import { listFiles } from "../fs/walk.ts";
import { compareNumbered, INDEX_FILE, MARKDOWN_FILE, readDocumentFile } from "../markdown/files.ts";
import { linkTarget, localLinks } from "../markdown/links.ts";
import { TroupeError } from "../system/errors.ts";

/** One Markdown file, or a folder of shards that reads as one. */
export interface Document {
  path: string;
  sharded: boolean;
  /** In reading order. */
  parts: TextFile[];
}

/** Reads a file or a folder. Shards come in the order of their index, and those that it leaves out follow by name. */
export function readDocument(path: string): Document {
  if (!isFolder(path)) return { path, sharded: false, parts: [readDocumentFile(path)] };
  const files = listFiles(path, isHiddenOrArchive).filter((name) => MARKDOWN_FILE.test(name)).sort(compareNumbered);
  const parts = new Map(files.map((name) => [join(path, name), readDocumentFile(join(path, name))]));
  if (!parts.size) {
    const hint = "Name a Markdown file, or a folder of shards.";
    throw new TroupeError("Cannot read it: the folder holds no Markdown file", { file: path, hint });
  }
  const index = parts.get(join(path, INDEX_FILE));
  const linked = index ? localLinks(index.text).map((link) => linkTarget(link, index.path)) : [];
  // The list comes last in an index, after an introduction that may link to any shard.
  const listed = [...new Set(linked.reverse())].reverse();
  const order = new Set([join(path, INDEX_FILE), ...listed, ...parts.keys()]);
  return { path, sharded: true, parts: [...order].flatMap((file) => parts.get(file) ?? []) };
}
