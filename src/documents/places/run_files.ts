// A run folder holds one run of a planning skill: its document, and beside it notes, reviews and companions. Those may
// have any name, so only the document's own names count there.

import { basename, dirname, join } from "node:path";
import { listFolder } from "../../fs/read.ts";
import { isFile } from "../../fs/stat.ts";
import { INDEX_FILE } from "../../markdown/files.ts";
import { type Kind, kindOfName } from "../kinds.ts";
import { LOG_FILE } from "../memlog/memory_log.ts";

/** A skill's document in its run folder, as a file or as shards. */
const DOCUMENT_NAME =
  /^(?:prd|architecture(?:-spine)?|design|experience|research|brief|forge-report|validation-report(?:-\d+)?)(?:\.md)?$/i;
const UX_PAIR = ["DESIGN.md", "EXPERIENCE.md"];

/** Whether a folder is one run: it has a memory log, and a document under its standard name. */
export function isRunFolder(folder: string): boolean {
  return isFile(join(folder, LOG_FILE)) && listFolder(folder).some(({ name }) => DOCUMENT_NAME.test(name));
}

/** The kind of a file or a folder of shards in a run folder; `undefined` for all that only goes with the document. */
export function kindInRun(path: string): Kind | undefined {
  const name = basename(path);
  if (!DOCUMENT_NAME.test(name.replace("-distillate", ""))) return undefined;
  const has = (file: string): boolean => isFile(join(dirname(path), file));
  if (/^validation/i.test(name)) return has("prd.md") || has(`prd/${INDEX_FILE}`) ? "prd-validation" : undefined;
  if (UX_PAIR.includes(name)) return "ux";
  // Research starts from a brief of its own.
  return /^brief/i.test(name) && has("research.md") ? undefined : kindOfName(name);
}

/** Whether two files are the DESIGN.md and the EXPERIENCE.md of one UX design. */
export function areUxPair(one: string, other: string): boolean {
  return one !== other && dirname(one) === dirname(other) &&
    [one, other].every((path) => UX_PAIR.includes(basename(path)));
}

/** Whether a file is one of those two, and the other is beside it. */
export function hasUxPair(path: string): boolean {
  return UX_PAIR.includes(basename(path)) && UX_PAIR.every((name) => isFile(join(dirname(path), name)));
}
