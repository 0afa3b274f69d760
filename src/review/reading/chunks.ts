// Cuts a diff into chunks. Each is a diff in its own right, with true line numbers.

import { byteLength } from "../../formats/words.ts";
import { type FileDiff, HUNK } from "../../git/patch.ts";
import { LIMITS } from "../../system/limits.ts";

export interface Size {
  lines: number;
  bytes: number;
}

/** A file's diff, or a part of it. */
export type Piece = Pick<FileDiff, "path" | "text">;

/** About as much as a reviewer can read closely. */
export const CHUNK_LIMIT: Size = { lines: 3000, bytes: 256 * 1024 };
/** What a coding tool passes on of a command's output without cutting it. */
export const PAGE_LIMIT: Size = { lines: 250, bytes: LIMITS.pageBytes };

/** Room for a hunk's header, and for the line that says a file has no final line end. */
const RESERVE: Size = { lines: 2, bytes: 160 };

/** Files stay in order, which keeps a folder's together. One is cut only if it is over the limit by itself. */
export function chunksOf(files: readonly Piece[], limit: Size): Piece[][] {
  const pieces = files.flatMap((file) => fits(sizeOf(file.text), limit) ? [file] : cutFile(file, limit));
  return pack(pieces, ({ text }) => text, limit);
}

function cutFile({ path, text }: Piece, limit: Size): Piece[] {
  const [header, ...hunks] = text.split(/(?<=\n)(?=@@ -\d)/);
  const room = minus(limit, sizeOf(header));
  const small = hunks.flatMap((hunk) => fits(sizeOf(hunk), room) ? [hunk] : cutHunk(hunk, minus(room, RESERVE)));
  if (!small.length) return [{ path, text }];
  return pack(small, (hunk) => hunk, room).map((group) => ({ path, text: header + group.join("") }));
}

function cutHunk(hunk: string, room: Size): string[] {
  // A line that starts with a backslash is a remark on the one before it.
  const [header, ...lines] = hunk.split(/(?<=\n)(?!\\)/);
  const [, oldStart, oldCount, newStart, newCount] = HUNK.exec(header) ?? [];
  // The number of an empty side is that of the line before it.
  let oldLine = Number(oldStart) + (oldCount === "0" ? 1 : 0);
  let newLine = Number(newStart) + (newCount === "0" ? 1 : 0);
  const side = (first: number, count: number): string => `${count ? first : first - 1},${count}`;
  return pack(lines.map((line) => shortened(line, room.bytes)), (line) => line, room).map((group) => {
    const before = group.filter((line) => !line.startsWith("+")).length;
    const after = group.filter((line) => !line.startsWith("-")).length;
    const text = `@@ -${side(oldLine, before)} +${side(newLine, after)} @@\n${group.join("")}`;
    oldLine += before;
    newLine += after;
    return text;
  });
}

/** A line that would be over the limit by itself keeps only its start, and says so. */
function shortened(line: string, bytes: number): string {
  if (sizeOf(line).bytes <= bytes) return line;
  const start = line.slice(0, Math.max(1, Math.floor(bytes / 4))).toWellFormed();
  return `${start} [${line.length - start.length} more characters are not shown]\n`;
}

/** The items in order, in groups that each fit the limit. */
function pack<T>(items: readonly T[], textOf: (item: T) => string, limit: Size): T[][] {
  const groups: T[][] = [];
  let room: Size = { lines: -1, bytes: -1 };
  for (const item of items) {
    const size = sizeOf(textOf(item));
    if (!fits(size, room)) {
      groups.push([]);
      room = limit;
    }
    groups[groups.length - 1].push(item);
    room = minus(room, size);
  }
  return groups;
}

function sizeOf(text: string): Size {
  return { lines: text.split("\n").length - 1, bytes: byteLength(text) };
}

function fits(size: Size, limit: Size): boolean {
  return size.lines <= limit.lines && size.bytes <= limit.bytes;
}

function minus(size: Size, taken: Size): Size {
  return { lines: size.lines - taken.lines, bytes: size.bytes - taken.bytes };
}
