import { join } from "node:path";
import type { Project } from "../../config/project.ts";
import { listFolder, stat } from "../../fs/read.ts";
import { remove } from "../../fs/write.ts";
import { countLines, type FileDiff, patchText } from "../../git/patch.ts";
import { writeRenderFolder } from "../../render/mod.ts";
import { sha256 } from "../../system/hash.ts";

/** About as much as a reviewer can read closely. */
const CHUNK_LINES = 3000;
const KEPT_MS = 7 * 24 * 60 * 60 * 1000;

interface SavedDiff {
  path: string;
  files: FileDiff[];
}

/**
 * Writes a diff where git ignores it, and in chunks too when it is long. The folder is named after the content, so
 * reviews that run side by side never overwrite one another.
 */
export function saveDiff(project: Project, files: FileDiff[]): { whole: SavedDiff; chunks: SavedDiff[] } {
  const parent = join(project.root, "_bmad", "render", "_review");
  const folder = join(parent, sha256(patchText(files)).slice(0, 12));
  const groups = chunk(files);
  const saved = [{ name: "change.diff", files }];
  if (groups.length > 1) saved.push(...groups.map((files, index) => ({ name: `chunk-${index + 1}.diff`, files })));
  writeRenderFolder(folder, new Map(saved.map(({ name, files }) => [name, patchText(files)])));

  for (const old of listFolder(parent).filter(({ isDirectory }) => isDirectory).map(({ name }) => join(parent, name))) {
    if (old !== folder && Date.now() - (stat(old)?.mtime?.getTime() ?? Infinity) > KEPT_MS) remove(old);
  }
  const [whole, ...chunks] = saved.map(({ name, files }) => ({ path: join(folder, name), files }));
  return { whole, chunks };
}

/** Whole files, in git's order, which keeps a folder's files together. */
function chunk(files: readonly FileDiff[]): FileDiff[][] {
  const groups: FileDiff[][] = [];
  let filled = Infinity;
  for (const file of files) {
    const lines = countLines([file]);
    if (filled + lines > CHUNK_LINES) {
      groups.push([]);
      filled = 0;
    }
    groups[groups.length - 1].push(file);
    filled += lines;
  }
  return groups;
}
