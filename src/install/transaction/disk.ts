import { createFile, type CreateOptions, makeFolder, removeEntry, rename } from "../../fs/write.ts";

/** Every way in which the installer changes the disk. Tests supply one that fails, or dies, at a chosen step. */
export interface Disk {
  /** Creates a file that does not exist, so no link is ever written through. */
  create(path: string, bytes: Uint8Array, options: CreateOptions): void;
  rename(from: string, to: string): void;
  /** Removes a file, a link or an empty folder. */
  remove(path: string): void;
  /** With the folders above it. */
  makeFolder(path: string): void;
}

export const REAL_DISK: Disk = { create: createFile, rename, remove: removeEntry, makeFolder };
