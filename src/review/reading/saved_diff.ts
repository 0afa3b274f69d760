import { join } from "node:path";
import type { Project } from "../../config/project.ts";
import { linkAtCache } from "../../fs/links.ts";
import { listFolder } from "../../fs/read.ts";
import { isFolder, stat } from "../../fs/stat.ts";
import { remove } from "../../fs/write.ts";
import { patchText } from "../../git/patch.ts";
import { writeRenderFolder } from "../../render/mod.ts";
import { TroupeError } from "../../system/errors.ts";
import { sha256 } from "../../system/hash.ts";
import { CHUNK_LIMIT, chunksOf, type Piece } from "./chunks.ts";

const KEPT_MS = 7 * 24 * 60 * 60 * 1000;

export interface SavedDiff {
  path: string;
  files: readonly Piece[];
}

/** Writes a diff, and its chunks too when it is long. */
export function saveDiff(
  project: Project,
  files: readonly Piece[],
  dryRun: boolean,
): { whole: SavedDiff; chunks: SavedDiff[] } {
  const groups = chunksOf(files, CHUNK_LIMIT);
  const saved = [{ name: "change.diff", files }];
  if (groups.length > 1) saved.push(...groups.map((files, index) => ({ name: `chunk-${index + 1}.diff`, files })));
  const folder = saveForReview(project, new Map(saved.map(({ name, files }) => [name, patchText(files)])), dryRun);
  const [whole, ...chunks] = saved.map(({ name, files }) => ({ path: join(folder, name), files }));
  return { whole, chunks };
}

/**
 * Writes files where git ignores them, and returns their folder. It is named after the content, so reviews that run
 * side by side never overwrite one another.
 */
export function saveForReview(project: Project, files: ReadonlyMap<string, string>, dryRun: boolean): string {
  const parent = join(project.root, "_bmad", "render", "_review");
  const folder = join(parent, sha256(JSON.stringify([...files])).slice(0, 12));
  // Old folders are deleted, which must not happen wherever a link leads.
  const link = linkAtCache(parent);
  if (link) throw new TroupeError("Cannot save the diff in it: it is a link", { file: link, hint: "Remove the link." });
  if (!dryRun) {
    removeOldFolders(parent);
    writeRenderFolder(folder, files);
  }
  return folder;
}

function removeOldFolders(parent: string): void {
  if (!isFolder(parent)) return;
  for (const old of listFolder(parent).filter(({ isDirectory }) => isDirectory).map(({ name }) => join(parent, name))) {
    if (Date.now() - (stat(old)?.mtime?.getTime() ?? Infinity) > KEPT_MS) remove(old);
  }
}
