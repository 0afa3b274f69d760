// Locks for everything that writes. They are the operating system's, so a killed process releases them.
//
// A write in a project holds the project's lock and then its folder's. The installer holds the project's lock too, so
// no command writes while the documents move.

import { dirname, join } from "node:path";
import { checkAccess } from "./boundary/boundary.ts";
import { followLinks } from "./links.ts";
import { type Checkpoint, requireNotMoved, STATE_FOLDER, takeCheckpoint } from "./moved_folders.ts";
import { lockFileIn, lockFolder, type OnWait } from "./os_lock.ts";
import { ancestors } from "./paths.ts";
import { isFolder, realPath } from "./stat.ts";
import { makeFolder } from "./write.ts";

const INSTALL_FOLDER = dirname(STATE_FOLDER);
/** Where the lock file goes if folders cannot be locked: one for a whole project, or else in the folder itself. */
export const PROJECT_LOCKS: string = `${INSTALL_FOLDER}/troupe-locks`;
const FOLDER_LOCKS = ".troupe-locks";

export interface CommandOptions {
  /** A dry run waits for locks, but creates no folder and no lock file. */
  dryRun: boolean;
  /** Told, after a second, that a lock is being waited for. */
  onWait: OnWait;
}

/** What the locks know about the command that is running. */
interface CommandState extends CommandOptions {
  /** For each project's real root, as it was when the command first looked at it. */
  checkpoints: Map<string, Checkpoint>;
}

const held = new Set<string>();
let command: CommandState | undefined;

/** Marks the start of a command, until the result is disposed of. */
export function beginCommand(options: CommandOptions): Disposable {
  command = { ...options, checkpoints: new Map() };
  return { [Symbol.dispose]: () => command = undefined };
}

/** Notes where a project stands. Call it before working out any path from the project's configuration. */
export function watchForMoves(root: string): void {
  checkpointOf(realPath(root));
}

/**
 * Runs `work` while no other Troupe process holds `folder`, which is created if need be. `work` must be synchronous; it
 * may take the same lock again. Throws if the folder's documents were moved away since the command began.
 */
export function withFolderLock<T>(folder: string, work: () => T): T {
  checkAccess(folder);
  const location = realLocation(folder);
  const root = ancestors(location).find((above) => isFolder(join(above, INSTALL_FOLDER)));
  const inFolder = (locks: string): T => {
    if (!command?.dryRun) makeFolder(folder);
    return holding(realPath(location), locks, work);
  };
  if (!root) return inFolder(join(location, FOLDER_LOCKS));
  const [checkpoint, locks] = [checkpointOf(root), join(root, PROJECT_LOCKS)];
  return holding(root, locks, () => {
    requireNotMoved(root, location, checkpoint);
    return inFolder(locks);
  });
}

/** Guards a read, edit and write of one file. Its folder is locked, since an atomic write replaces the file itself. */
export function withFileLock<T>(path: string, work: () => T): T {
  return withFolderLock(dirname(followLinks(path)), work);
}

/** Runs `work` while no other Troupe process writes anywhere in a project. Its root is created if need be. */
export function withProjectLock<T>(root: string, work: () => T): T {
  if (!command?.dryRun) makeFolder(root);
  const [location, config] = [realPath(root), join(root, dirname(INSTALL_FOLDER))];
  const locks = join(location, PROJECT_LOCKS);
  // Earlier releases lock only `_bmad` when they edit an override.
  return holding(location, locks, () => isFolder(config) ? holding(realPath(config), locks, work) : work());
}

/** Returns once no other Troupe process is writing in a project. It creates nothing. */
export function waitForProject(root: string): void {
  const location = realPath(root);
  holding(location, join(location, PROJECT_LOCKS), () => {}, false);
}

/** Holds the lock of `folder`, or else that of a file in the folder `locks`. */
function holding<T>(folder: string, locks: string, work: () => T, mayCreate = !command?.dryRun): T {
  if (held.has(folder)) return work();
  const folderLock = lockFolder(folder, command?.onWait);
  const key = folderLock ? folder : followLinks(locks);
  if (!folderLock && (held.has(key) || (!mayCreate && !isFolder(locks)))) return work();
  using _lock = folderLock ?? lockFileIn(locks, folder, command?.onWait);
  held.add(key);
  try {
    return work();
  } finally {
    held.delete(key);
  }
}

function checkpointOf(root: string): Checkpoint {
  return command?.checkpoints.getOrInsertComputed(root, takeCheckpoint) ?? takeCheckpoint(root);
}

/** Where a folder is or would be, with the part that exists in the disk's own spelling. */
function realLocation(folder: string): string {
  const location = followLinks(folder);
  const existing = ancestors(location).find(isFolder) ?? location;
  return join(realPath(existing), location.slice(existing.length));
}
