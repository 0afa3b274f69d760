// Starts a skill's document in the place that its fields and the project's layout give.

import { basename, dirname, join } from "node:path";
import { resolveConfigured } from "../../config/locations.ts";
import type { Project } from "../../config/project.ts";
import type { Skill } from "../../config/skills.ts";
import { withProjectLock } from "../../fs/flock.ts";
import { isInside } from "../../fs/paths.ts";
import { listFolder } from "../../fs/read.ts";
import { writeAtomic } from "../../fs/write.ts";
import { fillTemplate, placeholderNames, type Values } from "../../markdown/template.ts";
import { UsageError } from "../../system/errors.ts";
import { freeName } from "../file_names.ts";
import { addToLog, logOfDocument } from "../memlog/log_file.ts";
import { LOG_FILE } from "../memlog/memory_log.ts";
import { progressIn, readProgress } from "../progress.ts";
import { standardValues } from "../values.ts";
import { type NewDocument, type NewDocumentRequest, readTemplate } from "./new_document.ts";
import { destination, filledPath, findExisting } from "./paths.ts";
import { readRunPattern, type RunPattern } from "./run_pattern.ts";
import { findRuns, type RunFolder } from "./runs.ts";

/** `file` is the document's name within a run folder. */
export interface NewRunRequest extends NewDocumentRequest {
  skill: Skill;
  /** Where the document goes while no override and no earlier run asks for run folders. */
  flat?: string;
  /** Further documents that belong beside it. */
  companions: [name: string, template: string][];
}

export interface NewRun extends NewDocument {
  /** The memory log, which a flat document has only after its first entry. */
  log: string;
  companions: string[];
  /** The unfinished runs on any subject, and the newest finished one on this subject. */
  otherRuns: RunFolder[];
}

/** Where a document is or goes. */
interface Place {
  path: string;
  exists: boolean;
  inRunFolder: boolean;
}

/** Finds the document to carry on with, or else starts one. Nothing is ever written over. */
export function newRun(request: NewRunRequest, project: Project): NewRun {
  const values = new Map([...standardValues(project), ...request.values]);
  // A caller's project_name is the product's name, for the text. A run folder keeps to the project's setting.
  const subject = new Map(request.values.filter(([key]) => key !== "project_name"));
  const folderValues = new Map([...standardValues(project), ...subject]);
  const pattern = readRunPattern(project, request.skill);
  const file = plainName(filledPath(request.file, values));
  const template = readTemplate(request.template, project).text;
  const companions = new Map(
    request.companions.map(([name, path]) => [plainName(name), readTemplate(path, project).text]),
  );
  const texts = [template, ...companions.values(), request.file, request.flat, pattern.output, pattern.name];
  const used = placeholderNames(texts.join("\n"));
  const unused = request.values.map(([key]) => key).filter((key) => !used.includes(key));

  const flat = request.flat && destination(filledPath(request.flat, values, project), project);

  const start = (): NewRun => {
    const runs = pattern.name ? findRuns(pattern, file, subject, project) : [];
    const { path, exists, inRunFolder } = choosePlace({ ...request, file, flat }, pattern, runs, folderValues, project);
    const folder = dirname(path);
    const text = fillTemplate(template, values);
    const log = inRunFolder && !exists ? join(folder, LOG_FILE) : logOfDocument(path);
    // An older flat document was written without companions, and gets none.
    const beside = inRunFolder || !exists ? [...companions] : [];
    if (!request.dryRun) {
      if (!exists) writeAtomic(path, text);
      for (const [name, source] of beside) {
        if (!findExisting(folder, name)) writeAtomic(join(folder, name), fillTemplate(source, values));
      }
      if (inRunFolder && !exists) addToLog(log, { entries: [], fields: [] });
    }
    const newestFinished = runs.find((run) => run.isFinished && run.hasSameSubject);
    return {
      path,
      created: !exists,
      progress: exists ? readProgress(path) : progressIn(text),
      unused,
      log,
      companions: [...companions.keys()].flatMap((name) =>
        findExisting(folder, name) ?? (beside.length ? join(folder, name) : [])
      ),
      otherRuns: runs.filter((run) => run.folder !== folder && (!run.isFinished || run === newestFinished)),
    };
  };
  return request.dryRun ? start() : withProjectLock(project.root, start);
}

function choosePlace(
  request: NewRunRequest,
  pattern: RunPattern,
  runs: RunFolder[],
  values: Values,
  project: Project,
): Place {
  const { file, flat, fresh } = request;
  if (flat && !pattern.isOverridden) {
    const found = findExisting(dirname(flat), basename(flat));
    // An indexed `architecture/` that holds runs is not the shards of `architecture.md`.
    const isThere = found && !runs.some(({ folder }) => isInside(found, folder));
    if (!runs.length || (isThere && !fresh)) return flatPlace(flat, request);
  }

  const unfinished = runs.find((run) => run.hasSameSubject && !run.isFinished);
  if (unfinished && !fresh) return runPlace(unfinished.folder, file);
  const folder = resolveConfigured(filledPath(`${pattern.output}/${pattern.name}`, values, project), project);
  if (!pattern.name) return flatPlace(join(folder, file), request);
  if (!fresh) return runPlace(folder, file);
  let free = folder;
  for (let count = 2; listFolder(free).length; count++) free = `${folder}-${count}`;
  return runPlace(free, file);
}

function runPlace(folder: string, file: string): Place {
  const found = findExisting(folder, file);
  return { path: found ?? join(folder, file), exists: !!found, inRunFolder: true };
}

function flatPlace(wanted: string, { fresh, companions }: NewRunRequest): Place {
  const folder = dirname(wanted);
  const found = findExisting(folder, basename(wanted));
  if (found && !fresh) return { path: found, exists: true, inRunFolder: false };
  if (found && companions.some(([name]) => findExisting(folder, name))) {
    throw new UsageError("Cannot start a second set of documents in this folder: their names are taken", {
      file: folder,
      hint: "Leave out --flat, or set the skill's run_folder_pattern.",
    });
  }
  const name = freeName(basename(wanted), (name) => !!findExisting(folder, name));
  return { path: join(folder, name), exists: false, inRunFolder: false };
}

function plainName(name: string): string {
  if (!/[\\/]|^\.{0,2}$/.test(name)) return name;
  throw new UsageError(`Cannot use "${name}" with --skill: it is not a file's name`, {
    hint: "Give the name alone, such as prd.md. The skill's fields give the folder.",
  });
}
