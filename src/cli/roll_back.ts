import { join } from "node:path";
import { watchProject } from "../config/watch_project.ts";
import { beginCommand } from "../fs/flock.ts";
import { JOURNAL_FILE } from "../fs/moved_folders.ts";
import { LockTimeoutError } from "../fs/os_lock.ts";
import { isFile } from "../fs/stat.ts";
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
  if (EXEMPT.includes(name) || call.has("dry-run")) return;
  const root = watchProject(call.value("project-root"), flags?.includes(DRY_RUN) ?? false);
  if (!root || !isFile(join(root, JOURNAL_FILE))) return;
  try {
    const command = (await import("../install/transaction/apply.ts")).rollBackIfInterrupted(root);
    if (command) call.note(`note: the last change (${command}) had been cut short, and was rolled back.`);
  } catch (error) {
    if (error instanceof LockTimeoutError) throw error;
    call.warn(`The last change was cut short. ${asTroupeError(error).message}. Run \`troupe doctor --fix\`.`);
  }
}
