// Asking what is at a path. These read no content and no folder, so they need no leave from the boundary.

import { withoutLongPrefix } from "./paths.ts";
import { ReadCache } from "./read_cache.ts";

const stats = new ReadCache<Deno.FileInfo | undefined>();

/** What `read` returns, or `undefined` when its path leads nowhere. Other failures are thrown. */
export function ifPresent<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    const { NotFound, NotADirectory, FilesystemLoop } = Deno.errors;
    if (error instanceof NotFound || error instanceof NotADirectory || error instanceof FilesystemLoop) {
      return undefined;
    }
    if (isInvalidName(error)) return undefined;
    throw error;
  }
}

/** Windows has an error of its own for a name that no file can have, such as `a*b`, or a file's name and a slash. */
function isInvalidName(error: unknown): boolean {
  return Deno.build.os === "windows" && error instanceof Error && error.message.includes("(os error 123)");
}

/** What is at `path`, following links. */
export function stat(path: string): Deno.FileInfo | undefined {
  return path ? stats.get(path, () => ifPresent(() => Deno.statSync(path))) : undefined;
}

/** Like {@linkcode stat}, but a missing file is an error. */
export function requireStat(path: string): Deno.FileInfo {
  return Deno.statSync(path);
}

/** What is at `path`, which may be a link. */
export function linkStat(path: string): Deno.FileInfo | undefined {
  return ifPresent(() => Deno.lstatSync(path));
}

export function isFile(path: string): boolean {
  return stat(path)?.isFile ?? false;
}

export function isFolder(path: string): boolean {
  return stat(path)?.isDirectory ?? false;
}

/** The path with its links resolved and in the disk's own spelling. A path that leads nowhere is returned as it is. */
export function realPath(path: string): string {
  return withoutLongPrefix(ifPresent(() => Deno.realPathSync(path)) ?? path);
}

/** A link's target, as it is written. */
export function readLink(path: string): string {
  return Deno.readLinkSync(path);
}
