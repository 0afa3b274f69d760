import { basename, dirname, join } from "node:path";
import { encodeText } from "../formats/encoding.ts";
import { sleep } from "../system/clock.ts";
import { asTroupeError, TroupeError } from "../system/errors.ts";
import { checkAccess, checkEntryAccess, forgetLinks } from "./boundary/boundary.ts";
import { followLinks } from "./links.ts";
import type { TextFile } from "./read.ts";
import { stopReadCache } from "./read_cache.ts";
import { isFolder, linkStat, stat } from "./stat.ts";

/**
 * Replaces a file whole or not at all, keeping its mode and any link that leads to it.
 * Hold the folder's lock: the temporary name is fixed, so that a killed writer's leftover is reused and not piled up.
 */
export function writeAtomic(path: string, content: Uint8Array | string): void {
  stopReadCache();
  checkAccess(path);
  const target = followLinks(path);
  const mode = stat(target)?.mode ?? undefined;
  if (mode !== undefined && !(mode & 0o222)) {
    throw new TroupeError("Cannot write it: it is read-only", { file: path, hint: "Make the file writable." });
  }
  const temporary = temporaryFor(target);
  Deno.mkdirSync(dirname(target), { recursive: true });
  try {
    remove(temporary);
    createFile(temporary, content, { durable: true });
    if (mode !== undefined && Deno.build.os !== "windows") Deno.chmodSync(temporary, mode & 0o7777);
    rename(temporary, target);
  } catch (cause) {
    if (stat(temporary)) remove(temporary);
    // Blame the file, not its temporary copy.
    const { reason, hint } = asTroupeError(cause);
    throw new TroupeError(reason.replace("open", "write"), { file: path, hint, cause });
  }
}

/** The temporary file of an atomic write to `path`. */
export function temporaryFor(path: string): string {
  return join(dirname(path), `.${basename(path).slice(0, 60)}.troupe-tmp`);
}

/** Saves new text in the encoding that the file came in. Returns whether anything changed. */
export function saveText(file: TextFile, text: string): boolean {
  if (text === file.text) return false;
  writeAtomic(file.path, encodeText(text, file, file.path));
  return true;
}

/** A file that does not exist yet, to be saved as UTF-8. */
export function newTextFile(path: string): TextFile {
  return { path, text: "", encoding: "utf-8", bom: false };
}

/** Adds to the end of a file, such as a log, and creates it if need be. */
export function appendText(path: string, text: string): void {
  stopReadCache();
  checkAccess(path);
  makeFolder(dirname(path));
  Deno.writeTextFileSync(path, text, { append: true });
}

/** Removes a file or a whole folder, if it is there. */
export function remove(path: string): void {
  if (linkStat(path)) removeEntry(path, { recursive: true });
}

/** Removes a file, a link or an empty folder, which must be there. */
export function removeEntry(path: string, options?: Deno.RemoveOptions): void {
  stopReadCache();
  checkEntryAccess(path);
  const isPlainFile = linkStat(path)?.isFile;
  Deno.removeSync(path, options);
  if (!isPlainFile) forgetLinks();
}

/** Makes a folder, and those above it. */
export function makeFolder(path: string, mode?: number): void {
  if (isFolder(path)) return;
  stopReadCache();
  checkAccess(path);
  Deno.mkdirSync(path, { recursive: true, mode });
}

/** Renames, waiting up to a second on Windows, where a reader or a virus scanner can block it. */
export function rename(from: string, to: string, os: string = Deno.build.os): void {
  stopReadCache();
  checkEntryAccess(from);
  checkEntryAccess(to);
  for (let attempt = 1;; attempt++) {
    try {
      return Deno.renameSync(from, to);
    } catch (error) {
      const busy = error instanceof Deno.errors.PermissionDenied || /os error 32\)/.test(String(error));
      if (os !== "windows" || !busy || attempt === 20) throw error;
      sleep(50);
    }
  }
}

export interface CreateOptions {
  mode?: number;
  /** Wait until the bytes are on the device. Too slow for every file. */
  durable?: boolean;
}

/** Creates a file that does not exist, so no link is ever written through. */
export function createFile(path: string, content: Uint8Array | string, { mode, durable }: CreateOptions = {}): void {
  stopReadCache();
  checkEntryAccess(path);
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  Deno.writeFileSync(path, bytes, { createNew: true, mode });
  if (!durable) return;
  using file = Deno.openSync(path, { read: true, write: Deno.build.os === "windows" });
  file.syncDataSync();
}
