import { type DecodedText, decodeText, isGarbled } from "../formats/encoding.ts";
import { compareText } from "../formats/words.ts";
import { TroupeError } from "../system/errors.ts";
import { LIMITS } from "../system/limits.ts";
import { notice } from "../system/notices.ts";
import { checkAccess } from "./boundary/boundary.ts";
import { displayPath } from "./paths.ts";
import { ReadCache } from "./read_cache.ts";
import { ifPresent, isFolder, stat } from "./stat.ts";

/** A text file, with the encoding to save it in. */
export interface TextFile extends DecodedText {
  path: string;
}

const listings = new ReadCache<Deno.DirEntry[]>();

export function readBytes(path: string): Uint8Array {
  checkAccess(path);
  return Deno.readFileSync(path);
}

/** Opens a file to read it in pieces. */
export function openForReading(path: string): Deno.FsFile {
  checkAccess(path);
  return Deno.openSync(path);
}

/** Reads a text file in whichever encoding it was saved, or `undefined` when there is none. */
export function readTextIfPresent(path: string): TextFile | undefined {
  const info = stat(path);
  if (!info) return undefined;
  if (!info.isFile) {
    throw new TroupeError("Cannot read it: it is not a regular file", { file: path, hint: "Name a text file." });
  }
  checkTextSize(info.size, path);
  const decoded = decodeText(readBytes(path));
  if (isGarbled(decoded)) {
    const cause = "is not valid UTF-8, and its encoding is unclear, so some letters may read wrongly";
    notice(`${displayPath(path)} ${cause}. Save it as UTF-8.`, "unclear encoding");
  }
  return { path, ...decoded };
}

export function checkTextSize(size: number, file: string): void {
  if (size <= LIMITS.textFileBytes) return;
  throw new TroupeError("Cannot read it: it is over the limit of 32 MiB for a text file", {
    file,
    hint: "Split the file.",
  });
}

export function readText(path: string, hint = "Check the path."): TextFile {
  const file = readTextIfPresent(path);
  if (!file) throw new TroupeError("Cannot read it: there is no such file", { file: path, hint });
  return file;
}

/** A folder's entries by name; none when it is missing. */
export function listFolder(path: string): Deno.DirEntry[] {
  return isFolder(path) ? (ifPresent(() => readEntries(path)) ?? []).sort((a, b) => compareText(a.name, b.name)) : [];
}

/** A folder's entries in the disk's order. */
export function readEntries(folder: string): Deno.DirEntry[] {
  return [...listings.get(folder, () => {
    checkAccess(folder);
    return [...Deno.readDirSync(folder)];
  })];
}
