import { dirname, join } from "node:path";
import { checkAccess } from "./boundary/boundary.ts";
import { followLinks } from "./links.ts";
import { makeFolder } from "./write.ts";

const held = new Set<string>();

/**
 * Runs `work` while no other Troupe process holds `folder`, which is created if need be. The lock is the operating
 * system's, so a killed process releases it. `work` must be synchronous; it may take the same lock again.
 */
export function withFolderLock<T>(folder: string, work: () => T): T {
  checkAccess(folder);
  makeFolder(folder);
  const key = Deno.realPathSync(folder);
  if (held.has(key)) return work();
  using _lock = acquire(key);
  held.add(key);
  try {
    return work();
  } finally {
    held.delete(key);
  }
}

/** Guards a read, edit and write of one file. Its folder is locked, since an atomic write replaces the file itself. */
export function withFileLock<T>(path: string, work: () => T): T {
  return withFolderLock(dirname(followLinks(path)), work);
}

function acquire(folder: string): Deno.FsFile {
  try {
    return openLocked(folder, { read: true });
  } catch {
    // Windows and some network file systems lock only a file that is open for writing.
    return openLocked(join(folder, ".troupe-lock"), { write: true, create: true });
  }
}

function openLocked(path: string, options: Deno.OpenOptions): Deno.FsFile {
  const file = Deno.openSync(path, options);
  try {
    file.lockSync(true);
    return file;
  } catch (error) {
    file.close();
    throw error;
  }
}
