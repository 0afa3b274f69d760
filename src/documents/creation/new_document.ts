import { basename, dirname, join } from "node:path";
import { resolveDocumentPath } from "../../config/document_path.ts";
import type { Project } from "../../config/project.ts";
import { withFolderLock } from "../../fs/flock.ts";
import { readText, type TextFile } from "../../fs/read.ts";
import { isFolder } from "../../fs/stat.ts";
import { writeAtomic } from "../../fs/write.ts";
import { fill, fillTemplate, placeholderNames } from "../../markdown/template.ts";
import { TroupeError } from "../../system/errors.ts";
import { freeName } from "../file_names.ts";
import { type Progress, progressIn, readProgress } from "../progress.ts";
import { standardValues } from "../values.ts";
import { destination, filledPath, findExisting } from "./paths.ts";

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
  const template = readTemplate(request.template, project).text;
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

export function readTemplate(path: string, project?: Project): TextFile {
  return readText(resolveDocumentPath(path, project), "Check the template's path.");
}
