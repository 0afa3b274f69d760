import { basename, dirname, join } from "node:path";
import { encodeText } from "../../formats/encoding.ts";
import { withFolderLock } from "../../fs/flock.ts";
import { listFolder, readText, type TextFile } from "../../fs/read.ts";
import { isFile, isFolder, stat } from "../../fs/stat.ts";
import { makeFolder, remove, rename, writeAtomic } from "../../fs/write.ts";
import { MARKDOWN_FILE, readDocumentFile, shardFolder } from "../../markdown/files.ts";
import { TroupeError } from "../../system/errors.ts";
import { freeName } from "../file_names.ts";
import { planShards, type Shard } from "./shard_plan.ts";

export interface ShardOptions {
  folder?: string;
  level: number;
  original: "keep" | "archive" | "delete";
  dryRun: boolean;
}

export interface Sharded {
  folder: string;
  shards: Shard[];
  /** Where the original is afterwards; nowhere once it is deleted. */
  original?: string;
  /** Other Markdown files in the folder, which will be read as part of the document. */
  strays: string[];
}

/** Splits a document into a folder. If anything fails, the disk is left as it was. */
export function shardDocument(path: string, options: ShardOptions): Sharded {
  if (isFolder(path)) {
    throw new TroupeError("Cannot shard it: it is a folder already", { file: path, hint: "Name a Markdown file." });
  }
  // Read first, since the lock would make the folder of a mistyped path.
  readDocumentFile(path);
  return withFolderLock(dirname(path), () => {
    const file = readDocumentFile(path);
    const folder = options.folder ?? shardFolder(path);
    const shards = planShards(file.text, path, folder, options.level);
    const absent = stillToWrite(folder, shards);
    const strays = listFolder(folder).map(({ name }) => name)
      .filter((name) => MARKDOWN_FILE.test(name) && !shards.some((shard) => shard.name === name));
    const archived = options.original === "archive"
      ? freeName(join(dirname(path), "archive", basename(path)), (name) => !!stat(name))
      : undefined;
    const removeOriginal = (): void => {
      if (options.original === "delete") remove(path);
      if (!archived) return;
      makeFolder(dirname(archived));
      rename(path, archived);
    };
    // The lock would make a new folder, which is to appear in one step, so the folder above it is locked.
    const locked = stat(folder) ? folder : dirname(folder);
    if (!options.dryRun) withFolderLock(locked, () => writeAll(file, folder, absent, removeOriginal));
    return { folder, shards, original: options.original === "keep" ? path : archived, strays };
  });
}

/** The shards that the folder lacks. Anything else under a shard's name is refused. */
function stillToWrite(folder: string, shards: Shard[]): Shard[] {
  const hint = "Move it away, or name a folder with --out.";
  if (isFile(folder)) throw new TroupeError("Cannot shard into it: it is a file", { file: folder, hint });
  const present = new Map(listFolder(folder).map(({ name }) => [name.toLowerCase(), join(folder, name)]));
  return shards.filter(({ name, text }) => {
    const path = present.get(name);
    if (!path) return true;
    if (isFile(path) && readText(path).text === text) return false;
    throw new TroupeError("Cannot shard into it: it holds something else", { file: path, hint });
  });
}

/** Shards are written aside first. A new folder then appears in one step; in an old one, the index arrives last. */
function writeAll(source: TextFile, folder: string, shards: Shard[], finish: () => void): void {
  const isNew = !stat(folder);
  const staging = join(isNew ? dirname(folder) : folder, `.${basename(source.path).slice(0, 60)}.troupe-shards`);
  const placed: string[] = [];
  const put = (from: string, to: string): void => {
    rename(from, to);
    placed.push(to);
  };
  try {
    remove(staging);
    for (const { name, text } of shards) writeAtomic(join(staging, name), encodeText(text, source, source.path));
    if (isNew) put(staging, folder);
    else for (const { name } of shards.toReversed()) put(join(staging, name), join(folder, name));
    finish();
  } catch (error) {
    placed.forEach(remove);
    throw error;
  } finally {
    remove(staging);
  }
}
