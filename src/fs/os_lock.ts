// Taking one of the operating system's locks, and waiting for it.

import { dirname, join } from "node:path";
import { sleep } from "../system/clock.ts";
import { TroupeError } from "../system/errors.ts";
import { checkAccess } from "./boundary/boundary.ts";
import { LinkResolver } from "./links.ts";
import { displayPath } from "./paths.ts";
import { stopReadCache } from "./read_cache.ts";
import { ifPresent, linkStat } from "./stat.ts";

const DEFAULT_TIMEOUT_SECONDS = 60;
const QUIET_MS = 1000;
const RETRY_MS = 10;

export type OnWait = (message: string) => void;

/** Another process held a lock for too long. */
export class LockTimeoutError extends TroupeError {}

/** Locks a folder itself. Returns nothing on Windows and some network file systems, which lock only files. */
export function lockFolder(folder: string, onWait?: OnWait): Disposable | undefined {
  stopReadCache();
  if (Deno.build.os === "windows") return undefined;
  try {
    return waitForLock(Deno.openSync(folder), folder, onWait);
  } catch (error) {
    if (error instanceof TroupeError) throw error;
    return undefined;
  }
}

/** Locks a file in `folder`, in place of `subject`. That folder has a `.gitignore` of its own, so git never sees it. */
export function lockFileIn(folder: string, subject: string, onWait?: OnWait): Disposable {
  stopReadCache();
  const [ignore, file] = [join(folder, ".gitignore"), join(folder, "lock")];
  // A file's project need not be the command's, so only a link on the way is the boundary's concern.
  for (const path of [folder, file]) if (new LinkResolver().resolve(path).links.length) checkAccess(path);
  Deno.mkdirSync(folder, { recursive: true });
  if (!linkStat(ignore)?.size) Deno.writeTextFileSync(ignore, "*\n");
  return waitForLock(Deno.openSync(file, { write: true, create: true }), subject, onWait);
}

/** Locks a file, creating it if need be, and does not wait. Returns nothing if another holder has it. */
export function tryLockFile(path: string): Disposable | undefined {
  stopReadCache();
  checkAccess(path);
  Deno.mkdirSync(dirname(path), { recursive: true });
  const file = Deno.openSync(path, { write: true, create: true });
  if (file.tryLockSync(true)) return file;
  file.close();
}

/** Whether someone holds the lock of {@linkcode tryLockFile}. Asking takes that lock for an instant. */
export function isFileLocked(path: string): boolean {
  checkAccess(path);
  using file = ifPresent(() => Deno.openSync(path));
  return file !== undefined && !file.tryLockSync(false);
}

/** Returns the file once it is locked, or closes it and throws. */
function waitForLock(file: Deno.FsFile, subject: string, onWait?: OnWait): Disposable {
  const started = performance.now();
  let hasSaidSo = false;
  try {
    while (!file.tryLockSync(true)) {
      const [waited, seconds] = [performance.now() - started, timeoutSeconds()];
      if (waited >= seconds * 1000) {
        throw new LockTimeoutError(`Cannot lock it: another process still holds its lock after ${seconds} s`, {
          file: subject,
          hint: "Let the other troupe command finish, or stop it. TROUPE_LOCK_TIMEOUT sets the seconds to wait.",
        });
      }
      if (waited >= QUIET_MS && !hasSaidSo) {
        onWait?.(`waiting up to ${seconds} s for another process to release its lock on "${displayPath(subject)}"`);
        hasSaidSo = true;
      }
      sleep(RETRY_MS);
    }
    return file;
  } catch (error) {
    file.close();
    throw error;
  }
}

function timeoutSeconds(): number {
  const text = Deno.env.get("TROUPE_LOCK_TIMEOUT");
  if (!text) return DEFAULT_TIMEOUT_SECONDS;
  if (/^\d+(?:\.\d+)?$/.test(text)) return Number(text);
  throw new TroupeError(`Cannot wait for a lock: TROUPE_LOCK_TIMEOUT is "${text}"`, {
    hint: "Set it to a number of seconds.",
  });
}
