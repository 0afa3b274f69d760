import { basename, dirname, join, resolve } from "node:path";
import { splitKeepingEnds } from "../../formats/lines.ts";
import { didYouMean } from "../../formats/words.ts";
import { isHiddenOrArchive } from "../../fs/archived.ts";
import { withFolderLock } from "../../fs/flock.ts";
import { ancestors, relativePosix } from "../../fs/paths.ts";
import { isFolder, readText, readTextIfPresent, stat } from "../../fs/read.ts";
import { listFiles } from "../../fs/walk.ts";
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
}

/** Listed by name, unread. */
const OTHER_DOCUMENTS = /\.(?:txt|rst|adoc|org|pdf|docx?|odt|html?)$/i;
const STRUCK_OUT = /^- ~~.+?~~ - /;

/** Lists a folder's documents with the descriptions in its index, and with `write` brings that index up to date. */
export function indexFolder(folder: string, options: IndexOptions): FolderIndex {
  const { write } = options;
  if (isFolder(folder)) return write ? withFolderLock(folder, () => update(folder, options)) : update(folder, options);
  if (!write && !stat(folder)) return { documents: [], missing: [], changed: false };
  throw new TroupeError("Cannot index it: there is no such folder", { file: folder, hint: "Name a folder." });
}

function update(folder: string, { descriptions, write, prune }: IndexOptions): FolderIndex {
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
    const rewrite = (text: string): string => lines[at] = lines[at].replace(/^.*/, () => text);
    if (!stat(target)) {
      missing.push(file);
      if (at < open || at >= close) continue;
      // The description may be someone's work, and of use under the file's new name.
      if (description) rewrite(withDescription(`- ~~${file}~~`, description));
      else lines[at] = "";
    } else if (!listed.has(file)) {
      listed.set(file, description);
      if (given.has(file)) rewrite(withDescription(head, given.get(file)!));
    }
  }

  const documents = files.map((file) => ({
    file,
    ...describe(join(folder, file)),
    description: given.get(file) ?? listed.get(file) ?? "",
  }));
  const added = documents.filter(({ file }) => !listed.has(file))
    .map((entry) => ({ ...entry, description: entry.description || entry.summary.replace(/[\\[<*`{]/g, "\\$&") }));
  const kept = lines.filter((line, at) => !(prune && at > open && at < close && STRUCK_OUT.test(line)));
  const text = kept.join("") || (added.length ? `# Index of ${basename(folder)}\n` : "");
  return { documents, missing, changed: write && saveText(index, addListings(text, added)) };
}

/** A subfolder with an index of its own is listed by that alone. */
function documentsIn(folder: string): string[] {
  const files = listFiles(folder, isHiddenOrArchive).filter((file) =>
    MARKDOWN_FILE.test(file) || OTHER_DOCUMENTS.test(file)
  );
  const all = new Set(files);
  const isCovered = (file: string): boolean =>
    [...ancestors(dirname(file))].some((above) =>
      file !== `${above}/${INDEX_FILE}` && all.has(`${above}/${INDEX_FILE}`)
    );
  return files.filter((file) => file.toLowerCase() !== INDEX_FILE && !isCovered(file)).sort(compareNumbered);
}

function requireListed(name: string, folder: string, files: string[]): string {
  const file = [resolve(folder, name), resolve(name), resolve(folder, name, INDEX_FILE)]
    .map((path) => relativePosix(folder, path)).find((candidate) => files.includes(candidate));
  if (file) return file;
  throw new TroupeError(`Cannot describe "${name}": it is not among the folder's documents`, {
    hint: didYouMean(name, files) ?? "Name it as `troupe doc index` lists it.",
  });
}

function describe(path: string): { title: string; summary: string } {
  const text = MARKDOWN_FILE.test(path) ? readText(path).text : "";
  const title = plainText(headings(text)[0]?.text ?? "") || (text && readProgress(path).fields.title) || basename(path);
  return { title: title.replace(/\s+/g, " "), summary: firstSentence(text) };
}
