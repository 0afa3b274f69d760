// The heart of the installer: what is wanted, what is on disk and what was last written, compared. Nothing here
// writes, so a dry run is the real plan.

import { encodeText, type TextStyle } from "../../formats/encoding.ts";
import { compareText } from "../../formats/words.ts";
import { skillFolderAround } from "../state/paths.ts";
import { type Content, contentOf, type DiskEntry, type ProjectSnapshot } from "../state/snapshot.ts";

export interface States {
  wanted: ReadonlyMap<string, Content>;
  /** Each path that is ours, with the hashes that it may have and still count as unedited. */
  written: ReadonlyMap<string, readonly string[]>;
  found(path: string): DiskEntry;
}

/** A file to create (no `before`), replace, or remove (no `after`). */
export interface FileChange {
  path: string;
  before?: Content;
  after?: Content;
  /** `before` is someone's work, so a copy must be kept. */
  backUp?: boolean;
  /** The content exists nowhere else, so it must be on the device before the change goes on. */
  durable?: boolean;
}

/** A file that is left as it is, although it is not as Troupe would have it. */
export interface KeptFile {
  path: string;
  /** `edited`: ours, but changed. `foreign`: never ours. `linked`: a link that someone made. */
  reason: "edited" | "foreign" | "linked";
}

export interface Plan {
  changes: FileChange[];
  kept: KeptFile[];
  /** The wanted paths that someone else's files keep from being ours. */
  blockedPaths: Set<string>;
}

/** With `force`, an edited file is treated as an unedited one, and backed up. A foreign one never is. */
export function planChanges(states: States, force = false): Plan {
  const plan: Plan = { changes: [], kept: [], blockedPaths: new Set() };
  const files = filesIn(states);
  const isForeign = ({ found, wanted, hashes }: PlannedFile): boolean =>
    !hashes && (found.kind === "other" || (found.kind === "file" && found.content!.hash !== wanted?.hash));
  // Our files must not be mixed into someone else's skill of the same name.
  const foreignSkills = new Set(
    files.filter(isForeign).flatMap(({ paths }) => paths).filter(isSkillEntry).map(skillFolderAround),
  );

  for (const file of files) {
    const { paths, found, wanted: after, hashes } = file;
    const { content: before, kind } = found;
    const [path] = paths;
    if (isForeign(file) || (!hashes && foreignSkills.size && foreignSkills.has(skillFolderAround(path)))) {
      for (const alias of paths) plan.blockedPaths.add(alias);
      if (isForeign(file)) plan.kept.push({ path, reason: "foreign" });
    } else if (!after && (kind === "outside" || found.linked)) plan.kept.push({ path, reason: "linked" });
    else if (kind === "other") plan.kept.push({ path, reason: "edited" });
    else if (before?.hash !== after?.hash) {
      const edited = before !== undefined && !hashes!.includes(before.hash);
      if (edited && !force) plan.kept.push({ path, reason: "edited" });
      else plan.changes.push({ path, before, after, backUp: edited });
    }
  }
  return plan;
}

/** The change, if any, that gives a file this text or removes it. For files whose new text is made from their old. */
export function planRewrite(
  snapshot: ProjectSnapshot,
  path: string,
  text: string | undefined,
  style?: TextStyle,
): FileChange[] {
  const before = snapshot.find(path).content;
  const after = text === undefined
    ? undefined
    : contentOf(style ? encodeText(text, style, snapshot.absolute(path)) : text);
  return before?.hash === after?.hash ? [] : [{ path, before, after }];
}

export function actionOf({ before, after }: FileChange): "create" | "update" | "remove" {
  return !before ? "create" : after ? "update" : "remove";
}

/** One real file, under all the paths that lead to it: a user may link one tool's folder to another's. */
interface PlannedFile {
  paths: string[];
  found: DiskEntry;
  wanted?: Content;
  hashes?: string[];
}

function filesIn({ wanted, written, found }: States): PlannedFile[] {
  const files = new Map<string, PlannedFile>();
  for (const path of new Set([...wanted.keys(), ...written.keys()])) {
    let here = found(path);
    // A folder of our own files, which are about to go, may give way to a file.
    if (here.kind === "other" && wanted.has(path) && written.keys().some((old) => old.startsWith(`${path}/`))) {
      here = { ...here, kind: "missing" };
    }
    const file = files.get(here.location) ?? { paths: [], found: here };
    files.set(here.location, file);
    file.paths.push(path);
    file.wanted ??= wanted.get(path);
    if (written.has(path)) file.hashes = [...file.hashes ?? [], ...written.get(path)!];
  }
  return [...files.values()].sort((a, b) => compareText(a.paths[0], b.paths[0]));
}

function isSkillEntry(path: string): boolean {
  return path === `${skillFolderAround(path)}/SKILL.md`;
}
