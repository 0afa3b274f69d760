// Where a new document goes, and whether one is there already.

import { join, resolve } from "node:path";
import { expandRoot, projectLocations, resolveConfigured } from "../../config/locations.ts";
import type { Project } from "../../config/project.ts";
import { slugify } from "../../formats/words.ts";
import { isInside, toPosix } from "../../fs/paths.ts";
import { listFolder } from "../../fs/read.ts";
import { isFile, stat } from "../../fs/stat.ts";
import { INDEX_FILE, shardFolder } from "../../markdown/files.ts";
import { fill, type Values } from "../../markdown/template.ts";
import { UsageError } from "../../system/errors.ts";
import { fillSettings, pathSettings } from "../values.ts";

/** A value as it stands in a path. A slug holds no separator and no dot, so it cannot lead out of the folder. */
export function pathSlug(value: string): string {
  return slugify(value) || "untitled";
}

/** The path with its values filled in as slugs, and its settings as configured. Any other placeholder is an error. */
export function filledPath(file: string, values: Values, project?: Project): string {
  const named = fill(file, values, pathSlug);
  const filled = project ? fillSettings(named, pathSettings(project)) : named;
  const path = project && named.startsWith("{") ? resolveConfigured(filled, project) : filled;
  // The project's own path may hold braces.
  const own = toPosix(project ? expandRoot(path, project) : path).replace(toPosix(project?.root ?? Deno.cwd()), "");
  const [placeholder, key] = /\{+([^{}/]+)\}+/.exec(own) ?? [];
  if (!placeholder) return path;
  const isKey = key !== "project-root" && /^[\w-]+$/.test(key);
  throw new UsageError(`Cannot name the document: ${placeholder} has no value`, {
    hint: isKey ? `Add --set ${key}=VALUE, or write the path out.` : "Write the path out.",
  });
}

/** The absolute path. One into the output folder starts at the project's root, from any working directory. */
export function destination(file: string, project?: Project): string {
  if (!project) return resolve(file);
  const { outputFolder } = projectLocations(project);
  const fromRoot = resolveConfigured(file, project);
  const isOutput = outputFolder !== project.root && isInside(outputFolder, fromRoot);
  return isOutput && !stat(file.split(/[\\/]/)[0]) ? fromRoot : resolve(expandRoot(file, project));
}

/** The document of this name in any letter case, since some disks tell none apart, or the folder of its shards. */
export function findExisting(folder: string, name: string): string | undefined {
  const names = listFolder(folder).map((entry) => entry.name);
  const spelling = (wanted: string): string | undefined =>
    names.includes(wanted) ? wanted : names.find((other) => other.toLowerCase() === wanted.toLowerCase());
  const [whole, shards] = [spelling(name), spelling(shardFolder(name))];
  if (whole) return join(folder, whole);
  return shards && isFile(join(folder, shards, INDEX_FILE)) ? join(folder, shards) : undefined;
}
