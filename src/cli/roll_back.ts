import { dirname, join } from "node:path";
import { findProject } from "../config/project.ts";
import { beginCommand, waitForProject, watchForMoves } from "../fs/flock.ts";
import { JOURNAL_FILE } from "../fs/moved_folders.ts";
import { LockTimeoutError } from "../fs/os_lock.ts";
import { isFile } from "../fs/read.ts";
import { asTroupeError } from "../system/errors.ts";
import type { Call } from "./call.ts";
import { type Command, DRY_RUN } from "./command.ts";
import { INSTALL } from "./table/install.ts";

/** The installer's commands see to a half-made change themselves. The rest promise not to write, or run inside git. */
const EXEMPT = [...INSTALL.map(({ name }) => name), "adopt", "completions", "dashboard", "sprint merge"];

/** Tells the locks about a command, until the result is disposed of. */
export function setUpLocks(call: Call): Disposable {
  return beginCommand({ dryRun: call.has("dry-run"), onWait: (message) => call.note(`note: ${message}`) });
}

/** Keeps a command from working on a half-changed install: it waits for a change, or rolls back one that was killed. */
export async function rollBackBeforeCommand(call: Call, { name, flags }: Command): Promise<void> {
  const root = EXEMPT.includes(name) || call.has("dry-run") ? undefined : installRoot(call);
  if (!root) return;
  watchForMoves(root);
  // A command that writes starts after an update that is under way, and so finds the documents in their new place.
  if (flags?.includes(DRY_RUN)) waitForProject(root);
  if (!isFile(join(root, JOURNAL_FILE))) return;
  try {
    const command = (await import("../install/transaction/apply.ts")).rollBackIfInterrupted(root);
    if (command) call.note(`note: the last change (${command}) had been cut short, and was rolled back.`);
  } catch (error) {
    if (error instanceof LockTimeoutError) throw error;
    call.warn(`The last change was cut short. ${asTroupeError(error).message}. Run \`troupe doctor --fix\`.`);
  }
}

function installRoot(call: Call): string | undefined {
  try {
    const project = findProject(call.value("project-root"));
    return project && dirname(project.folder);
  } catch {
    // A command that needs the project says what is wrong with it.
    return undefined;
  }
}
