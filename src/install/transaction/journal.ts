// Before a change touches anything, the old contents are saved under their hashes and the journal is written. Renaming
// the journal commits the change, and makes it the record that `undo` reads. Until then, it says how to roll back.

import { requireStat, stat } from "../../fs/stat.ts";
import { TroupeError } from "../../system/errors.ts";
import { sha256 } from "../../system/hash.ts";
import { type Plan, planChanges } from "../plan/compare.ts";
import { isAllowedPath, isHomePath, STATE_FOLDER } from "../state/paths.ts";
import { expect, isHash, isJson, isStringList, readRecord } from "../state/records.ts";
import type { Content, ProjectSnapshot } from "../state/snapshot.ts";

export interface Journal {
  /** The command that made the change. */
  command: string;
  /** Identifies the folder in which it was written, so that a copy in a clone can be recognised. */
  origin: string;
  /** Missing in a journal of a release that had no trust record. */
  knowsTrust?: boolean;
  steps: Step[];
  /** The folders that it made. */
  folders: string[];
}

export interface Step {
  path: string;
  /** The name of the saved copy, if there was a file. */
  saved?: string;
  mode?: number;
  /** The hash of what replaced it, if anything did. */
  after?: string;
}

export function originOf(snapshot: ProjectSnapshot): string {
  const { ino, birthtime } = requireStat(snapshot.absolute(STATE_FOLDER));
  return `${ino}-${birthtime?.getTime()}`;
}

export function readJournal(snapshot: ProjectSnapshot, path: string): Journal | undefined {
  if (!stat(snapshot.absolute(path))) return undefined;
  const hint = "Delete that file, then check the project with `troupe doctor`.";
  return readRecord(snapshot.locate(path), hint, ({ command, origin, steps, folders, knowsTrust }) => {
    expect(typeof command === "string" && typeof origin === "string", "it names no command");
    expect(Array.isArray(steps) && steps.every(isStep) && isStringList(folders), "its steps are damaged");
    for (const path of [...steps.map((step) => step.path), ...folders]) {
      expect(isAllowedPath(path), `${JSON.stringify(path)} is outside the project`);
      expect(
        !isHomePath(path) || origin === originOf(snapshot),
        "it was written for another folder's --global install",
      );
    }
    return { command, origin, steps, folders, knowsTrust: !!knowsTrust };
  });
}

/** The plan that takes a change back. A file that has changed since stays, unless it `isUnedited`. */
export function planReversal(
  snapshot: ProjectSnapshot,
  journal: Journal,
  isUnedited?: (path: string) => boolean,
): Plan {
  const wanted = new Map<string, Content>();
  const unedited = new Map<string, string[]>();
  for (const { path, saved, mode, after } of journal.steps) {
    if (saved) wanted.set(path, { ...savedCopy(snapshot, saved), mode });
    const hash = isUnedited?.(path) ? snapshot.content(path)?.hash : after;
    unedited.set(path, hash ? [hash] : []);
  }
  return { ...planChanges(snapshot, wanted, unedited), prune: journal.folders };
}

/** What a file held before the change, by the name that its step has for it. */
export function savedCopy(snapshot: ProjectSnapshot, name: string): Content {
  const path = `${STATE_FOLDER}/${name}`;
  const content = snapshot.content(path);
  if (content && sha256(content.bytes) === name) return content;
  throw new TroupeError("Cannot take the change back: a saved copy is missing or damaged", {
    file: snapshot.absolute(path),
    hint: "Delete journal.json and undo.json beside it, then run `troupe update`.",
  });
}

function isStep(step: unknown): step is Step {
  if (!isJson(step) || typeof step.path !== "string") return false;
  const { saved, after, mode = 0 } = step;
  return [saved, after].every((hash) => hash === undefined || isHash(hash)) && mode === ((mode as number) & 0o777);
}
