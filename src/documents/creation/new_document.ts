import { basename, dirname, join, resolve } from "node:path";
import { resolveDocumentPath } from "../../config/document_path.ts";
import { expandRoot, projectLocations, resolveConfigured } from "../../config/locations.ts";
import type { Project } from "../../config/project.ts";
import { slugify } from "../../formats/words.ts";
import { withFolderLock } from "../../fs/flock.ts";
import { isInside, toPosix } from "../../fs/paths.ts";
import { listFolder, readText } from "../../fs/read.ts";
import { isFile, isFolder, stat } from "../../fs/stat.ts";
import { writeAtomic } from "../../fs/write.ts";
import { INDEX_FILE, shardFolder } from "../../markdown/files.ts";
import { fill, fillTemplate, placeholderNames, type Values } from "../../markdown/template.ts";
import { TroupeError, UsageError } from "../../system/errors.ts";
import { freeName } from "../file_names.ts";
import { type Progress, progressIn, readProgress } from "../progress.ts";
import { fillSettings, pathSettings, standardValues } from "../values.ts";

export interface NewDocumentRequest {
  template: string;
  file: string;
  values: [key: string, value: string][];
  /** Take a free name instead of resuming. */
  fresh: boolean;
  dryRun?: boolean;
}

export interface NewDocument {
  path: string;
  created: boolean;
  progress: Progress;
  /** The keys that neither the template nor the file's name has a place for. */
  unused: string[];
}

/** Starts a document from a template, unless it is there already, whole or sharded. */
export function newDocument(request: NewDocumentRequest, project?: Project): NewDocument {
  const template = readText(resolveDocumentPath(request.template, project), "Check the template's path.").text;
  const values = new Map([...standardValues(project), ...request.values]);
  const used = placeholderNames(template + request.file);
  const unused = request.values.map(([key]) => key).filter((key) => !used.includes(key));

  const wanted = destination(filledPath(request.file, values, project), project);
  if (isFolder(wanted) || /[\\/]$/.test(request.file)) {
    throw new TroupeError("Cannot write it: it is a folder", { file: wanted, hint: "Add the file's name." });
  }
  const folder = dirname(wanted);
  const create = (): NewDocument => {
    const unslugged = fill(basename(request.file), values);
    const found = findExisting(folder, basename(wanted)) ?? findExisting(folder, unslugged);
    if (found && !request.fresh) return { path: found, created: false, progress: readProgress(found), unused };
    const path = join(folder, freeName(basename(wanted), (name) => !!findExisting(folder, name)));
    const text = fillTemplate(template, values);
    if (!request.dryRun) writeAtomic(path, text);
    return { path, created: true, progress: progressIn(text), unused };
  };
  return request.dryRun ? create() : withFolderLock(folder, create);
}

/** The path with its values filled in as slugs, and its settings as configured. Any other placeholder is an error. */
function filledPath(file: string, values: Values, project?: Project): string {
  // A slug holds no separator and no dot, so a value cannot lead out of the folder.
  const named = fill(file, values, (value) => slugify(value) || "untitled");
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
function destination(file: string, project?: Project): string {
  if (!project) return resolve(file);
  const { outputFolder } = projectLocations(project);
  const fromRoot = resolveConfigured(file, project);
  const isOutput = outputFolder !== project.root && isInside(outputFolder, fromRoot);
  return isOutput && !stat(file.split(/[\\/]/)[0]) ? fromRoot : resolve(expandRoot(file, project));
}

/** The document of this name in any letter case, since some disks tell none apart, or the folder of its shards. */
function findExisting(folder: string, name: string): string | undefined {
  const names = listFolder(folder).map((entry) => entry.name);
  const spelling = (wanted: string): string | undefined =>
    names.includes(wanted) ? wanted : names.find((other) => other.toLowerCase() === wanted.toLowerCase());
  const [whole, shards] = [spelling(name), spelling(shardFolder(name))];
  if (whole) return join(folder, whole);
  return shards && isFile(join(folder, shards, INDEX_FILE)) ? join(folder, shards) : undefined;
}
