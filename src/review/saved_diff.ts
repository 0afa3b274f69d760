import { join } from "node:path";
import type { Project } from "../config/project.ts";
import { listFolder, stat } from "../fs/read.ts";
import { remove } from "../fs/write.ts";
import { countLines, type FileDiff, patchText } from "../git/patch.ts";
import { writeRenderFolder } from "../render/mod.ts";
import { sha256 } from "../system/hash.ts";

/** Past this many lines, a reviewer's attention thins out. */
const CHUNK_LINES = 3000;
const KEPT_MS = 7 * 24 * 60 * 60 * 1000;

export interface SavedDiff {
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
  const named: [string, FileDiff[]][] = [["change.diff", files]];
  if (groups.length > 1) groups.forEach((group, index) => named.push([`chunk-${index + 1}.diff`, group]));
  writeRenderFolder(folder, new Map(named.map(([name, group]) => [name, patchText(group)])));

  for (const old of listFolder(parent).filter(({ isDirectory }) => isDirectory).map(({ name }) => join(parent, name))) {
    if (old !== folder && Date.now() - (stat(old)?.mtime?.getTime() ?? Infinity) > KEPT_MS) remove(old);
  }
  const [whole, ...chunks] = named.map(([name, group]) => ({ path: join(folder, name), files: group }));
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
    groups.at(-1)!.push(file);
    filled += lines;
  }
  return groups;
}
