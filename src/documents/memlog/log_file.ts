// Finding, reading and adding to the memory log of a document or a folder.

import { basename, dirname, extname, join } from "node:path";
import { withFileLock } from "../../fs/flock.ts";
import { readTextIfPresent } from "../../fs/read.ts";
import { isFile, isFolder, stat } from "../../fs/stat.ts";
import { newTextFile, saveText } from "../../fs/write.ts";
import { INDEX_FILE, shardFolder } from "../../markdown/files.ts";
import { TroupeError } from "../../system/errors.ts";
import { LOG_FILE, type LogEntry, MemoryLog } from "./memory_log.ts";

export interface LogAdditions {
  entries: readonly LogEntry[];
  fields: readonly [key: string, value: string][];
}

/** The log that a typed path stands for: a log itself, a document's or a folder's. The log need not exist. */
export function locateLog(target: string): string {
  if (basename(target).endsWith(LOG_FILE)) return target;
  const isSharded = isFile(join(target, INDEX_FILE)) && !isFile(join(target, LOG_FILE));
  if (isFile(target) || isSharded) return logOfDocument(target);
  if (isFolder(target) || !extname(target)) return join(target, LOG_FILE);
  throw new TroupeError("Cannot find its log: there is no such document", {
    file: target,
    hint: "Name a document, a folder, or a file whose name ends in .memlog.md.",
  });
}

/** The documents of a run folder share its log. Any other document has its own: `.prd.memlog.md` for `prd.md`. */
export function logOfDocument(document: string): string {
  if (basename(document) === LOG_FILE) return document;
  const own = join(dirname(document), `.${shardFolder(basename(document))}${LOG_FILE}`);
  const shared = join(dirname(document), LOG_FILE);
  return !stat(own) && isFile(shared) ? shared : own;
}

export function readLog(path: string): MemoryLog | undefined {
  const file = readTextIfPresent(path);
  return file && new MemoryLog(file.text, path);
}

/** Adds to a log, which is started if there is none, and returns the whole of it. */
export function addToLog(path: string, { entries, fields }: LogAdditions, dryRun = false): MemoryLog {
  const add = (): MemoryLog => {
    const file = readTextIfPresent(path) ?? newTextFile(path);
    const log = new MemoryLog(file.text || undefined, path);
    if (!file.text) log.setField("topic", defaultTopic(path));
    for (const [key, value] of fields) log.setField(key, value);
    for (const { text, type, by } of entries) log.appendEntry(text, type, by);
    log.stamp();
    if (!dryRun) saveText(file, log.toString());
    return log;
  };
  return dryRun ? add() : withFileLock(path, add);
}

/** The name of the log's document, or else of its folder. */
function defaultTopic(path: string): string {
  return basename(path).slice(0, -LOG_FILE.length).replace(/^\./, "") || basename(dirname(path));
}
