// An editor takes no lock, so a transaction checks that the disk is still as its plan found it.

import { join } from "node:path";
import { readBytes } from "../../fs/read.ts";
import { isFile } from "../../fs/stat.ts";
import { TroupeError } from "../../system/errors.ts";
import { sha256 } from "../../system/hash.ts";
import type { FileChange } from "../plan/compare.ts";
import { documentsIn, type MovingPlan } from "../plan/folder_moves.ts";
import type { ProjectSnapshot } from "../state/snapshot.ts";

/** Throws if a file has been edited, made or removed since its change was planned. */
export function requireAsPlanned(snapshot: ProjectSnapshot, { path, before }: FileChange): void {
  const location = snapshot.locate(path);
  const found = isFile(location) ? sha256(readBytes(location)) : undefined;
  if (found !== (before && sha256(before.bytes))) throw conflict(snapshot.absolute(path));
}

/** Throws if a folder whose documents have moved has got a new one meanwhile. */
export function requireNoneLeftBehind(snapshot: ProjectSnapshot, { relocations = [], changes }: MovingPlan): void {
  for (const { from, except } of relocations) {
    const written = new Set(changes.filter(({ after }) => after).map(({ path }) => path));
    const folder = snapshot.absolute(from);
    const left = documentsIn(folder, except).find((name) => !written.has(`${from}/${name}`));
    if (left) throw conflict(join(folder, left));
  }
}

function conflict(file: string): TroupeError {
  return new TroupeError("Cannot go on: another program changed this file meanwhile", {
    file,
    hint: "That program's work is kept. Run the command again.",
  });
}
