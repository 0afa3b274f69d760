import { type DecodedText, decodeText } from "../formats/encoding.ts";
import { compareText } from "../formats/words.ts";
import { TroupeError } from "../system/errors.ts";
import { LIMITS } from "../system/limits.ts";

/** A text file, with the encoding to save it in. */
export interface TextFile extends DecodedText {
  path: string;
}

/** What `read` returns, or `undefined` when its path leads nowhere. Other failures are thrown. */
export function ifPresent<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    const { NotFound, NotADirectory, FilesystemLoop } = Deno.errors;
    if ([NotFound, NotADirectory, FilesystemLoop].some((kind) => error instanceof kind)) return undefined;
    throw error;
  }
}

/** What is at `path`, following links. */
export function stat(path: string): Deno.FileInfo | undefined {
  return path ? ifPresent(() => Deno.statSync(path)) : undefined;
}

export function isFile(path: string): boolean {
  return stat(path)?.isFile ?? false;
}

export function isFolder(path: string): boolean {
  return stat(path)?.isDirectory ?? false;
}

/** Reads a text file in whichever encoding it was saved, or `undefined` when there is none. */
export function readTextIfPresent(path: string): TextFile | undefined {
  const info = stat(path);
  if (!info) return undefined;
  if (!info.isFile) {
    throw new TroupeError("Cannot read it: it is not a regular file", { file: path, hint: "Name a text file." });
  }
  checkTextSize(info.size, path);
  return { path, ...decodeText(Deno.readFileSync(path)) };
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
  return (ifPresent(() => [...Deno.readDirSync(path)]) ?? []).sort((a, b) => compareText(a.name, b.name));
}
