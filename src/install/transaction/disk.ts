import { rename } from "../../fs/write.ts";

export interface CreateOptions {
  mode?: number;
  /** Wait until the bytes are on the device. Too slow for every file. */
  durable?: boolean;
}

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

export const REAL_DISK: Disk = {
  create(path, bytes, { mode, durable }) {
    Deno.writeFileSync(path, bytes, { createNew: true, mode });
    if (!durable) return;
    using file = Deno.openSync(path, { read: true, write: Deno.build.os === "windows" });
    file.syncDataSync();
  },
  rename: (from, to) => rename(from, to),
  remove: (path) => Deno.removeSync(path),
  makeFolder: (path) => Deno.mkdirSync(path, { recursive: true }),
};
