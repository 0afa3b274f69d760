// Compares what is wanted, what is on disk and what was last written. Nothing here writes, so a dry run is the real plan.

import { encodeText, type TextStyle } from "../../formats/encoding.ts";
import { compareText } from "../../formats/words.ts";
import { skillFolderAround } from "../state/paths.ts";
import { type Content, contentOf, type ProjectSnapshot } from "../state/snapshot.ts";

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

/** A file that differs from what is wanted, and is left as it is. */
export interface KeptFile {
  path: string;
  /** `edited`: owned, but changed. `foreign`: not owned. `linked`: a link that someone made. */
  reason: "edited" | "foreign" | "linked";
}

/** The file changes of one command, which a transaction applies. */
export interface Plan {
  changes: FileChange[];
  kept: KeptFile[];
  /** Folders to make, although no file goes in them. Each comes after its parents. */
  make?: string[];
  /** Folders to remove if they end up empty. By default, those that lose a file. */
  prune?: string[];
}

/**
 * Plans the way to the `wanted` files. `unedited` has each owned file, with the hashes that count as unedited. With
 * `force`, an edited file is backed up and replaced; a foreign one never is, and its paths are `blockedPaths`.
 */
export function planChanges(
  snapshot: ProjectSnapshot,
  wanted: ReadonlyMap<string, Content>,
  unedited: ReadonlyMap<string, string[]>,
  force = false,
): Plan & { blockedPaths: Set<string> } {
  // A user may link one tool's folder to another's, so several paths may be one file.
  const paths = new Set([...wanted.keys(), ...unedited.keys()]);
  const files = [...Map.groupBy(paths, (path) => snapshot.find(path).location).values()].map((aliases) => {
    const [path] = aliases;
    const { kind, content: before, linked } = snapshot.find(path);
    const after = aliases.map((alias) => wanted.get(alias)).find(Boolean);
    const isOwned = aliases.some((alias) => unedited.has(alias));
    // A folder of owned files, which are about to go, may give way to a file.
    const isInTheWay = kind === "other" &&
      !(wanted.has(path) && unedited.keys().some((owned) => owned.startsWith(`${path}/`)));
    const isForeign = !isOwned && (isInTheWay || (before !== undefined && before.hash !== after?.hash));
    return { path, aliases, before, after, isOwned, isInTheWay, isForeign, isLinked: linked || kind === "outside" };
  }).sort((a, b) => compareText(a.path, b.path));
  // Troupe's files must not be mixed into someone else's skill of the same name.
  const foreignSkills = new Set(
    files.flatMap(({ isForeign, aliases }) => isForeign ? aliases : [])
      .filter((path) => path === `${skillFolderAround(path)}/SKILL.md`).map(skillFolderAround),
  );

  const changes: FileChange[] = [];
  const kept: KeptFile[] = [];
  const blockedPaths = new Set<string>();
  for (const { path, aliases, before, after, isOwned, isInTheWay, isForeign, isLinked } of files) {
    if (isForeign || (!isOwned && foreignSkills.size && foreignSkills.has(skillFolderAround(path)))) {
      for (const alias of aliases) blockedPaths.add(alias);
      if (isForeign) kept.push({ path, reason: "foreign" });
    } else if (!after && isLinked) kept.push({ path, reason: "linked" });
    else if (isInTheWay) kept.push({ path, reason: "edited" });
    else if (before?.hash !== after?.hash) {
      const edited = before !== undefined && !aliases.some((alias) => unedited.get(alias)?.includes(before.hash));
      if (edited && !force) kept.push({ path, reason: "edited" });
      else changes.push({ path, before, after, backUp: edited });
    }
  }
  return { changes, kept, blockedPaths };
}

/** The change, if any, that gives a file this text or removes it. For files whose new text is made from their old. */
export function planRewrite(
  snapshot: ProjectSnapshot,
  path: string,
  text: string | undefined,
  style?: TextStyle,
): FileChange[] {
  const before = snapshot.content(path);
  if (text === undefined) return before ? [{ path, before }] : [];
  const after = contentOf(style ? encodeText(text, style, snapshot.absolute(path)) : text);
  return before?.hash === after.hash ? [] : [{ path, before, after }];
}
