import { isAbsolute, join } from "node:path";
import type { YamlMap, YamlValue } from "../formats/yaml.ts";
import { withFileLock } from "../fs/flock.ts";
import { relativePosix } from "../fs/paths.ts";
import type { TextFile } from "../fs/read.ts";
import { isFile, isFolder, stat } from "../fs/stat.ts";
import { saveText } from "../fs/write.ts";
import { INDEX_FILE, readDocumentFile } from "../markdown/files.ts";
import { setFrontMatter } from "../markdown/front_matter.ts";
import { parseFrontMatter } from "../markdown/front_matter_yaml.ts";
import { TroupeError } from "../system/errors.ts";

/** How far a workflow has come with a document, from its front matter. */
export interface Progress {
  status: string | null;
  draft: boolean;
  /** The user's decision to go ahead despite the verdict. */
  accepted: string | null;
  steps: string[];
  inputs: string[];
  /** The other fields that hold plain text. */
  fields: Record<string, string>;
}

export interface Marks {
  /** Forget the steps, and be a draft again. */
  restart: boolean;
  steps: string[];
  inputs: string[];
  fields: [key: string, value: string][];
}

export const STEPS = "stepsCompleted";
export const INPUTS = "inputDocuments";
const UNFINISHED = /^(?:draft|wip|in.?progress|in.?review|ready.for.dev)\b/i;

/** The progress of a file or a sharded folder. Front matter that cannot be parsed counts as empty. */
export function readProgress(path: string): Progress {
  const file = frontMatterFile(path);
  return progressOrNone(() => isFile(file) ? readDocumentFile(file).text : "");
}

/** The progress that a document's text states. */
export function progressIn(text: string): Progress {
  return progressOrNone(() => text);
}

function progressOrNone(read: () => string): Progress {
  try {
    return progressOf(parseFrontMatter(read()).fields);
  } catch (error) {
    if (error instanceof TroupeError) return progressOf({});
    throw error;
  }
}

/** Edits the front matter, adding whatever is missing. With nothing to mark, it only reads. */
export function markDocument(path: string, marks: Marks, dryRun = false): Progress & { changed: boolean } {
  // Read first, since the lock would make the folder of a mistyped path.
  const { path: target } = readDocumentFile(frontMatterFile(path));
  const mark = (): Progress & { changed: boolean } => {
    const file = readDocumentFile(target);
    const text = withMarks(file, marks);
    const progress = progressOf(parseFrontMatter(text, target).fields);
    if (!dryRun) saveText(file, text);
    return { ...progress, changed: text !== file.text };
  };
  return dryRun ? mark() : withFileLock(target, mark);
}

/** How an input is recorded: a path from `root`, so that it holds on every machine; anything else as it was given. */
export function inputName(given: string, located: string, root: string): string {
  return stat(located) || isAbsolute(given) ? relativePosix(root, located) || "." : given;
}

function withMarks({ path, text }: TextFile, { restart, steps, inputs, fields }: Marks): string {
  const before = parseFrontMatter(text, path).fields;
  const changes = new Map<string, string | string[]>(restart ? [["status", "draft"], [STEPS, []]] : []);
  for (const [key, value] of fields) changes.set(key, Array.isArray(before[key]) ? listIn(value) ?? value : value);
  for (const [key, added] of [[STEPS, steps], [INPUTS, inputs]] as const) {
    if (!added.length) continue;
    const items = asList(changes.get(key) ?? before[key]);
    if (!items.every(isText)) {
      const hint = `Move what it holds to another key, or write it as ${key}: [one, two].`;
      throw new TroupeError(`Cannot add to ${key}: it holds more than a list of names`, { file: path, hint });
    }
    changes.set(key, [...items, ...new Set(added.filter((item) => !items.includes(item)))]);
  }
  return [...changes]
    .filter(([key, value]) => JSON.stringify(value) !== JSON.stringify(before[key]))
    .reduce((edited, [key, value]) => setFrontMatter(edited, key, value), text);
}

/** The items of a value written as `[one, two]`. */
function listIn(value: string): string[] | undefined {
  if (!/^\[.*\]$/.test(value)) return undefined;
  try {
    const { items } = parseFrontMatter(`---\nitems: ${value}\n---\n`).fields;
    return Array.isArray(items) && items.every(isText) ? items : undefined;
  } catch (error) {
    if (error instanceof TroupeError) return undefined;
    throw error;
  }
}

function progressOf({ status, [STEPS]: done, [INPUTS]: inputs, ...others }: YamlMap): Progress {
  const steps = asList(done).filter(isText);
  // Some older workflows set no status, but have "complete", "final" or "synthesis" in their last step.
  const lacksLastStep = done !== undefined &&
    steps.every((step) => /^step-(?!.*(?:complet|final|synthesis))/.test(step));
  return {
    status: isText(status) ? status : null,
    draft: isText(status) ? UNFINISHED.test(status) : lacksLastStep,
    accepted: isText(others.accepted) && !/^(?:no|false|)$/i.test(others.accepted) ? others.accepted : null,
    steps,
    inputs: asList(inputs).filter(isText),
    fields: Object.fromEntries(Object.entries(others).filter((field): field is [string, string] => isText(field[1]))),
  };
}

function frontMatterFile(path: string): string {
  return isFolder(path) ? join(path, INDEX_FILE) : path;
}

function asList(value: YamlValue | undefined): YamlValue[] {
  if (Array.isArray(value)) return value;
  return value ? [value] : [];
}

function isText(value: YamlValue | undefined): value is string {
  return typeof value === "string";
}
