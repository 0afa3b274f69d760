import { basename, dirname, join, resolve } from "node:path";
import { readCentral } from "../config/central.ts";
import { expandRoot, locationsOf, resolveConfigured } from "../config/locations.ts";
import type { Project } from "../config/project.ts";
import { stringAt } from "../formats/tree.ts";
import { slugify } from "../formats/words.ts";
import { localDate } from "../system/clock.ts";
import { TroupeError, UsageError } from "../system/errors.ts";
import { withFolderLock } from "../system/lock.ts";
import { isInside } from "../system/paths.ts";
import { isFile, isFolder, listFolder, readText, stat } from "../system/read.ts";
import { writeAtomic } from "../system/write.ts";
import { INDEX, locate, shardFolder } from "./document.ts";
import { freeName } from "./file_names.ts";
import { fill, fillTemplate, placeholderNames, type Values } from "./template.ts";

export interface SeedRequest {
  template: string;
  file: string;
  values: [key: string, value: string][];
  /** Take a free name instead of resuming. */
  fresh: boolean;
}

export interface Seeded {
  path: string;
  created: boolean;
  /** The keys that neither the template nor the file's name has a place for. */
  unused: string[];
}

/** Starts a document from a template, unless it is there already, whole or sharded. */
export function seedDocument(request: SeedRequest, project?: Project): Seeded {
  const template = readText(locate(request.template, project), "Check the template's path.").text;
  const values = new Map([...standardValues(project), ...request.values]);
  const unknown = placeholderNames(basename(request.file)).find((name) => !values.has(name));
  if (unknown) {
    throw new UsageError(`Cannot name the document: {${unknown}} has no value`, {
      hint: `Add --set ${unknown}=VALUE.`,
    });
  }
  const used = placeholderNames(template + request.file);
  const unused = request.values.map(([key]) => key).filter((key) => !used.includes(key));

  // A slug holds no separator and no dot, so a value cannot lead out of the folder.
  const wanted = destination(fill(request.file, values, (value) => slugify(value) || "untitled"), project);
  if (isFolder(wanted) || /[\\/]$/.test(request.file)) {
    throw new TroupeError("Cannot write it: it is a folder", { file: wanted, hint: "Add the file's name." });
  }
  const folder = dirname(wanted);
  return withFolderLock(folder, () => {
    const unslugged = fill(basename(request.file), values);
    const found = existing(folder, basename(wanted)) ?? existing(folder, unslugged);
    if (found && !request.fresh) return { path: found, created: false, unused };
    const path = join(folder, freeName(basename(wanted), (name) => !!existing(folder, name)));
    writeAtomic(path, fillTemplate(template, values));
    return { path, created: true, unused };
  });
}

function standardValues(project?: Project): Values {
  const central = project && readCentral(project);
  const setting = (key: string): string | undefined =>
    stringAt(central, "core", key) || stringAt(central, "modules", "bmm", key);
  return new Map([
    ["date", localDate()],
    ["project_name", setting("project_name") || basename(project?.root ?? Deno.cwd())],
    ["user_name", setting("user_name") || Deno.env.get("USER") || Deno.env.get("USERNAME") || "unknown"],
  ]);
}

/** The output folder is configured relative to the root, and means the same from any working directory. */
function destination(file: string, project?: Project): string {
  if (!project) return resolve(file);
  const { outputFolder } = locationsOf(project);
  const fromRoot = resolveConfigured(file, project);
  const isOutput = outputFolder !== project.root && isInside(outputFolder, fromRoot);
  return isOutput && !stat(file.split(/[\\/]/)[0]) ? fromRoot : resolve(expandRoot(file, project));
}

/** The document of this name in any letter case, since some disks tell none apart, or the folder of its shards. */
function existing(folder: string, name: string): string | undefined {
  const names = listFolder(folder).map((entry) => entry.name);
  const like = (wanted: string): string | undefined =>
    names.includes(wanted) ? wanted : names.find((other) => other.toLowerCase() === wanted.toLowerCase());
  const [whole, shards] = [like(name), like(shardFolder(name))];
  if (whole) return join(folder, whole);
  return shards && isFile(join(folder, shards, INDEX)) ? join(folder, shards) : undefined;
}
