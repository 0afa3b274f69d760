import { join, resolve } from "node:path";
import { isFile, stat } from "../fs/stat.ts";
import { INDEX_FILE, shardFolder } from "../markdown/files.ts";
import { expandRoot, resolveConfigured } from "./locations.ts";
import type { Project } from "./project.ts";

/** Finds a document, whole or sharded: from the working directory first, then from the project's root. */
export function resolveDocumentPath(path: string, project?: Project): string {
  const places = project ? [resolve(expandRoot(path, project)), resolveConfigured(path, project)] : [resolve(path)];
  return places.find(stat) ?? places.map(shardFolder).find((folder) => isFile(join(folder, INDEX_FILE))) ?? places[0];
}
