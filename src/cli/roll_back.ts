import { dirname, join } from "node:path";
import { findProject } from "../config/project.ts";
import { isFile } from "../fs/read.ts";
import { JOURNAL_FILE } from "../install/state/paths.ts";
import { asTroupeError } from "../system/errors.ts";
import type { Call } from "./call.ts";
import type { Command } from "./command.ts";
import { INSTALL } from "./table/install.ts";

/** The installer's commands see to a half-made change themselves. The rest promise not to write, or run inside git. */
const EXEMPT = [...INSTALL.map(({ name }) => name), "adopt", "completions", "dashboard", "sprint merge"];

/** Keeps a command from working on a half-changed install: it waits for a change, or rolls back one that was killed. */
export async function rollBackBeforeCommand(call: Call, { name }: Command): Promise<void> {
  const root = EXEMPT.includes(name) || call.has("dry-run") ? undefined : rootWithJournal(call);
  if (!root) return;
  try {
    const command = (await import("../install/transaction/apply.ts")).rollBackIfInterrupted(root);
    if (command) call.note(`note: the last change (${command}) had been cut short, and was rolled back.`);
  } catch (error) {
    call.warn(`The last change was cut short. ${asTroupeError(error).message}. Run \`troupe doctor --fix\`.`);
  }
}

/** The project's root, if it has a journal. */
function rootWithJournal(call: Call): string | undefined {
  try {
    const project = findProject(call.value("project-root"));
    const root = project && dirname(project.folder);
    return root && isFile(join(root, JOURNAL_FILE)) ? root : undefined;
  } catch {
    // A command that needs the project says what is wrong with it.
    return undefined;
  }
}
