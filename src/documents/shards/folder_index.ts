import { basename, join, resolve } from "node:path";
import { splitKeepingEnds } from "../../formats/lines.ts";
import { didYouMean } from "../../formats/words.ts";
import { isHiddenOrArchive } from "../../fs/archived.ts";
import { withFolderLock } from "../../fs/flock.ts";
import { relativePosix } from "../../fs/paths.ts";
import { readText, readTextIfPresent } from "../../fs/read.ts";
import { isFile, isFolder, stat } from "../../fs/stat.ts";
import { isFileEntry, walk } from "../../fs/walk.ts";
import { newTextFile, saveText } from "../../fs/write.ts";
import { compareNumbered, INDEX_FILE, MARKDOWN_FILE } from "../../markdown/files.ts";
import { headings } from "../../markdown/headings.ts";
import { plainText } from "../../markdown/prose.ts";
import { firstSentence } from "../../markdown/summary.ts";
import { TroupeError } from "../../system/errors.ts";
import { readProgress } from "../progress.ts";
import { addListings, listBounds, listedLines, type Listing, withDescription } from "./index_list.ts";

export interface IndexEntry extends Listing {
  /** The first sentence, which stands in where `description` is empty. */
  summary: string;
}

export interface FolderIndex {
  documents: IndexEntry[];
  /** Files that the index lists, but that are gone. */
  missing: string[];
  changed: boolean;
}

export interface IndexOptions {
  descriptions: [file: string, text: string][];
  write: boolean;
  /** Drop the entries whose file is gone, description and all. */
  prune: boolean;
  dryRun?: boolean;
}

/** Documents that are listed by name, and not read. */
const OTHER_DOCUMENTS = /\.(?:txt|rst|adoc|org|pdf|docx?|odt|html?)$/i;
const STRUCK_OUT = /^- ~~.+?~~ - /;

/** Lists a folder's documents with the descriptions in its index, and with `write` brings that index up to date. */
export function indexFolder(folder: string, options: IndexOptions): FolderIndex {
  const { write, dryRun } = options;
  if (isFolder(folder)) {
    return write && !dryRun ? withFolderLock(folder, () => update(folder, options)) : update(folder, options);
  }
  if (!write && !stat(folder)) return { documents: [], missing: [], changed: false };
  throw new TroupeError("Cannot index it: there is no such folder", { file: folder, hint: "Name a folder." });
}

function update(folder: string, { descriptions, write, prune, dryRun }: IndexOptions): FolderIndex {
  const path = join(folder, INDEX_FILE);
  const index = readTextIfPresent(path) ?? newTextFile(path);
  const files = documentsIn(folder);
  const given = new Map(descriptions.map(([name, text]) => [requireListed(name, folder, files), text]));
  const lines = splitKeepingEnds(index.text);
  const [open, close] = listBounds(lines) ?? [0, 0];
  const listed = new Map<string, string>();
  const missing: string[] = [];

  for (const { target, index: at, head, description } of listedLines(index.text, path)) {
    const file = relativePosix(folder, target);
    const rewritten = (start: string, text: string): string =>
      lines[at].replace(/^.*/, () => withDescription(start, text));
    if (!stat(target)) {
      missing.push(file);
      if (at < open || at >= close) continue;
      // The description may be someone's work, and of use under the file's new name.
      lines[at] = description && rewritten(`- ~~${file}~~`, description);
    } else if (!listed.has(file)) {
      listed.set(file, description);
      const text = given.get(file);
      if (text !== undefined) lines[at] = rewritten(head, text);
    }
  }

  const descriptionOf = (file: string): string => given.get(file) ?? listed.get(file) ?? "";
  const documents = files.map((file) => ({ file, ...describe(join(folder, file)), description: descriptionOf(file) }));
  const added = documents.filter(({ file }) => !listed.has(file))
    .map((entry) => ({ ...entry, description: entry.description || entry.summary.replace(/[\\[<*`{]/g, "\\$&") }));
  const kept = lines.filter((line, at) => !(prune && at > open && at < close && STRUCK_OUT.test(line)));
  const text = kept.join("") || (added.length ? `# Index of ${basename(folder)}\n` : "");
  if (!write) return { documents, missing, changed: false };
  const updated = addListings(text, added);
  if (!dryRun) saveText(index, updated);
  return { documents, missing, changed: updated !== index.text };
}

/** The documents below a folder. A subfolder with an index of its own is listed by that index alone. */
function documentsIn(folder: string): string[] {
  const hasIndex = (path: string): boolean => isFile(join(folder, path, INDEX_FILE));
  return [...walk(folder, { skip: isHiddenOrArchive, enter: ({ path }) => !hasIndex(path) })]
    .filter((entry) => entry.isDirectory ? hasIndex(entry.path) : isFileEntry(folder, entry))
    .map(({ path, isDirectory }) => isDirectory ? `${path}/${INDEX_FILE}` : path)
    .filter((file) => file.toLowerCase() !== INDEX_FILE && (MARKDOWN_FILE.test(file) || OTHER_DOCUMENTS.test(file)))
    .sort(compareNumbered);
}

function requireListed(name: string, folder: string, files: string[]): string {
  const file = [resolve(folder, name), resolve(name), resolve(folder, name, INDEX_FILE)]
    .map((path) => relativePosix(folder, path)).find((candidate) => files.includes(candidate));
  if (file) return file;
  const hint = didYouMean(name, files) ?? "Name it as `troupe doc index` lists it.";
  throw new TroupeError(`Cannot describe "${name}": it is not among the folder's documents`, { hint });
}

function describe(path: string): { title: string; summary: string } {
  const text = MARKDOWN_FILE.test(path) ? readText(path).text : "";
  const title = plainText(headings(text)[0]?.text ?? "") || (text && readProgress(path).fields.title) || basename(path);
  return { title: title.replace(/\s+/g, " "), summary: firstSentence(text) };
}
