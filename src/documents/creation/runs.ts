// The run folders that a skill has made, on any day.

import { join } from "node:path";
import { resolveConfigured } from "../../config/locations.ts";
import type { Project } from "../../config/project.ts";
import { compareText } from "../../formats/words.ts";
import { listFolder, readText } from "../../fs/read.ts";
import { isFile, isFolder } from "../../fs/stat.ts";
import { compareNumbered } from "../../markdown/files.ts";
import { frontMatterFields } from "../../markdown/front_matter.ts";
import { placeholderNames, type Values } from "../../markdown/template.ts";
import { LOG_FILE } from "../memlog/memory_log.ts";
import { readProgress } from "../progress.ts";
import { pathSettings, standardValues } from "../values.ts";
import { filledPath, findExisting, pathSlug } from "./paths.ts";
import type { RunPattern } from "./run_pattern.ts";

export interface RunFolder {
  folder: string;
  /** A run that has only begun may have a log and no document. */
  document?: string;
  isFinished: boolean;
  /** Its name has the values that the caller gave, such as the topic, whatever its date. */
  hasSameSubject: boolean;
}

const DATE = String.raw`\d{4}-?\d\d-?\d\d`;
/** What `--fresh` adds to a name that is taken. */
const COPY_NUMBER = String.raw`(?:-\d{1,3})?`;

/** The folders that fit the pattern and hold the document `file` or a log, newest first. */
export function findRuns(pattern: RunPattern, file: string, given: Values, project: Project): RunFolder[] {
  const { top, names } = splitPattern(pattern, project);
  const fitting = (values: Values): string[] =>
    names.map((name) => nameMatcher(name, values)).reduce(matchingSubfolders, [top]);
  const sameSubject = new Set(fitting(given));
  const runs: RunFolder[] = [];
  for (const folder of fitting(new Map())) {
    const document = findExisting(folder, file);
    if (!document && !isFile(join(folder, LOG_FILE))) continue;
    runs.push({ folder, document, isFinished: isFinished(folder, document), hasSameSubject: sameSubject.has(folder) });
  }
  const dateOf = ({ folder }: RunFolder): string => new RegExp(DATE).exec(folder.slice(top.length))?.[0] ?? "";
  return runs.sort((a, b) => compareText(dateOf(b), dateOf(a)) || compareNumbered(b.folder, a.folder));
}

/** The folder that all runs are below, and the names from there down, which differ from run to run. */
function splitPattern({ output, name }: RunPattern, project: Project): { top: string; names: string[] } {
  const [settings, standard] = [pathSettings(project), standardValues(project)];
  const isFixed = (key: string): boolean =>
    key === "project-root" || (settings.has(key.replaceAll("-", "_")) && !standard.has(key));
  const parts = output.split("/");
  const varying = parts.findIndex((part) => !placeholderNames(part).every(isFixed));
  const fixed = parts.splice(0, varying < 0 ? parts.length : varying);
  const top = resolveConfigured(filledPath(fixed.join("/"), new Map(), project), project);
  return { top, names: [...parts, ...name.split("/")].filter((part) => part && part !== ".") };
}

/** Matches a folder's name. A placeholder without a value stands for any text. */
function nameMatcher(name: string, values: Values): RegExp {
  // Every second piece is the name of a placeholder.
  const pieces = name.split(/\{+([\w-]+)\}+/).map((piece, index) => {
    if (index % 2 === 0) return RegExp.escape(piece);
    const value = values.get(piece);
    if (value !== undefined) return RegExp.escape(pathSlug(value));
    return piece === "date" ? DATE : ".+";
  });
  // Without a date, `spec-oauth-2` is more likely another subject than a second run of `spec-oauth`.
  const mayBeNumbered = !values.size || name.includes("{date}");
  return new RegExp(`^${pieces.join("")}${mayBeNumbered ? COPY_NUMBER : ""}$`, "i");
}

function matchingSubfolders(folders: string[], name: RegExp): string[] {
  return folders.flatMap((folder) =>
    listFolder(folder).filter((entry) => name.test(entry.name) && !/^(?:\.|_?archive$)/i.test(entry.name))
      .map((entry) => join(folder, entry.name)).filter(isFolder)
  );
}

/** The document's status decides, and then the log's. A document that states nothing counts as finished. */
function isFinished(folder: string, document?: string): boolean {
  const log = join(folder, LOG_FILE);
  if (document && document !== log) {
    const { status, draft } = readProgress(document);
    if (status || draft) return !draft;
  }
  const status = isFile(log) ? frontMatterFields(readText(log).text).get("status") : undefined;
  if (status) return /^(?:complete|final|done)/i.test(status);
  return !!document && document !== log;
}
