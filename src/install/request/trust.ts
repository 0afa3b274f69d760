// A lockfile comes with a clone, so what it asks for outside the project needs the consent of this machine's user.

import { isAbsolute, resolve } from "node:path";
import { accessRefusal, isTrusted, trustCommand } from "../../fs/boundary/boundary.ts";
import type { BoundaryError } from "../../fs/boundary/rules.ts";
import { editTrust, trustOf } from "../../fs/boundary/trust_edit.ts";
import { followLinks } from "../../fs/links.ts";
import { isInside, resolveTyped } from "../../fs/paths.ts";
import { stat } from "../../fs/stat.ts";
import { asTroupeError, TroupeError } from "../../system/errors.ts";
import { DEFAULT_COMMAND } from "../plan/rewrite_commands.ts";
import { type LockedModule, readLockfile, type Selection } from "../state/lockfile.ts";
import { homeFoldersOf } from "../state/owned_files.ts";
import { LOCKFILE, UNDO_FILE } from "../state/paths.ts";
import { ProjectSnapshot } from "../state/snapshot.ts";
import { originOf, readJournal } from "../transaction/journal.ts";
import type { InstallRequest } from "./request.ts";

/**
 * Whether a release that had no trust record wrote this very lockfile in this very folder. Its sources and command
 * are then the user's own choice, which the next install records.
 */
export function isOwnLockfile(snapshot: ProjectSnapshot): boolean {
  try {
    const last = readJournal(snapshot, UNDO_FILE);
    if (last?.knowsTrust) return false;
    const written = last?.steps.find(({ path }) => path === LOCKFILE)?.after;
    return !!written && written === snapshot.content(LOCKFILE)?.hash && last?.origin === originOf(snapshot);
  } catch {
    // A damaged record is for `undo` to report.
    return false;
  }
}

/** The refusal of each source that the lockfile names outside the project, and that the user has not chosen. */
export function untrustedSources(root: string): BoundaryError[] {
  const sources = outsideSources(root, readLockfile(root)?.modules ?? []);
  if (!sources.length || isOwnLockfile(new ProjectSnapshot(root))) return [];
  return sources.flatMap((path) => accessRefusal(path) ?? []);
}

/** Refuses to write a lockfile's own command into skills that all of the user's projects will run. */
export function requireCommandTrust(snapshot: ProjectSnapshot, selection: Selection): void {
  const { command } = selection;
  if (!selection.global || command === DEFAULT_COMMAND) return;
  if (trustOf(snapshot.root).commands.includes(command) || isOwnLockfile(snapshot)) return;
  const folder = homeFoldersOf(selection).map((path) => snapshot.folder(path).location).find((it) => !isTrusted(it));
  if (!folder) return;
  throw new TroupeError(`Cannot install: the lockfile would have the skills in your home folder run \`${command}\``, {
    hint: `If you want that, run \`${trustCommand(folder)}\`. Or name another command with --command.`,
  });
}

/**
 * Records the outside sources and the home command of an install that went through, so that they still work after a
 * pull changes the lockfile. Returns a warning if that fails.
 */
export function rememberChoices(root: string, { modules, selection }: InstallRequest): string[] {
  const paths = outsideSources(root, modules).map(followLinks);
  const commands = selection.global && selection.command !== DEFAULT_COMMAND ? [selection.command] : [];
  if (!paths.length && !commands.length) return [];
  try {
    editTrust(root, (trust) => ({ paths: [...trust.paths, ...paths], commands: [...trust.commands, ...commands] }));
    return [];
  } catch (error) {
    return [`A later update may ask for \`troupe trust\`. ${asTroupeError(error).message}.`];
  }
}

/** The sources of these modules that are on this machine and outside the project. */
function outsideSources(root: string, modules: readonly Pick<LockedModule, "source">[]): string[] {
  return modules.flatMap(({ source }) => source?.bundle ?? source?.location ?? [])
    .filter((location) => isAbsolute(location) || /^[.~]/.test(location))
    .map((location) => location.startsWith("~") ? resolveTyped(location) : resolve(root, location))
    .filter((path) => stat(path) && !isInside(followLinks(root), followLinks(path)));
}
