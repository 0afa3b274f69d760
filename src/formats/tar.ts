// Tar archives, gzipped or not: ustar, with pax and GNU long names.

import { TroupeError } from "../system/errors.ts";
import { LIMITS } from "../system/limits.ts";
import { gunzipIfNeeded, gzip } from "./gzip.ts";

export interface TarEntry {
  /** As the archive spells it: the caller decides whether it is safe. */
  path: string;
  kind: "file" | "folder" | "link" | "hard-link" | "special";
  bytes: Uint8Array;
  executable: boolean;
  /** Where a link points. */
  target?: string;
}

const BLOCK = 512;
const MAX_HEADER_BYTES = 1024 * 1024;
/** Each entry may come with two extended headers. */
const MAX_HEADERS = (LIMITS.archiveFiles + LIMITS.archiveFolders) * 3;
const KINDS: Record<string, TarEntry["kind"]> = { 0: "file", 7: "file", 1: "hard-link", 2: "link", 5: "folder" };
const TYPE_FLAGS = { "file": "0", "hard-link": "1", "link": "2", "folder": "5", "special": "6" };
/** Each field's offset and length. */
const FIELDS = {
  name: [0, 100],
  mode: [100, 8],
  owner: [108, 8],
  group: [116, 8],
  size: [124, 12],
  time: [136, 12],
  checksum: [148, 8],
  type: [156, 1],
  target: [157, 100],
  magic: [257, 8],
  prefix: [345, 155],
} as const;
type Field = keyof typeof FIELDS;
/** What extended headers say about the next entry. */
interface Extended {
  path?: string;
  linkpath?: string;
  size?: string;
  isSparse?: boolean;
}

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const encoder = new TextEncoder();

/** Reads a whole archive. Each limit is checked against a header, before the bytes that it announces are unpacked. */
export async function readTar(stream: ReadableStream<Uint8Array>, file?: string): Promise<TarEntry[]> {
  const chunks = gunzipIfNeeded(stream);
  try {
    return await readEntries(chunks, file);
  } catch (cause) {
    if (cause instanceof TroupeError) throw cause;
    throw new TroupeError("Cannot unpack it: it is damaged, or is not a tar archive", {
      file,
      hint: "Give a .tgz or .tar file; if it is one, copy it again.",
      cause,
    });
  } finally {
    await chunks.return(undefined);
  }
}

/** A gzipped archive that depends on nothing but the entries: no time, no owner, no platform. */
export function writeTgz(entries: readonly TarEntry[]): Promise<Uint8Array> {
  return gzip([...entries.flatMap(blocksOf), new Uint8Array(BLOCK * 2)]);
}

async function readEntries(chunks: AsyncGenerator<Uint8Array>, file?: string): Promise<TarEntry[]> {
  const take = exactReader(chunks);
  const entries: TarEntry[] = [];
  let extended: Extended = {};
  let total = 0, files = 0, folders = 0;
  const overLimit = (limit: string): TroupeError =>
    new TroupeError(`Cannot unpack it: it is over the limit of ${limit}`, { file, hint: "Pack the module alone." });
  const count = (size: number): void => {
    if ((total += size) > LIMITS.archiveBytes) throw overLimit("512 MiB unpacked");
  };
  for (let headers = 1;; headers++) {
    const header = await take(BLOCK);
    if (!header.some(Boolean)) break;
    if (numberAt(header, "checksum") !== checksumOf(header)) throw new Error("wrong checksum");
    const type = textAt(header, "type") || "0";
    // Pax headers (x, g) and GNU long names (L, K) are not entries.
    const describesNext = "xgLK".includes(type);
    const size = !describesNext && extended.size ? Number(extended.size) : numberAt(header, "size");
    if (!Number.isInteger(size) || size < 0 || (describesNext && size > MAX_HEADER_BYTES)) throw new Error("bad size");
    count(size);
    if (type === "5") folders++;
    else if (!describesNext) files++;
    if (files > LIMITS.archiveFiles) throw overLimit("50,000 files");
    if (folders > LIMITS.archiveFolders) throw overLimit("50,000 folders");
    if (headers > MAX_HEADERS) throw overLimit("300,000 headers");
    const bytes = await take(size);
    await take(paddingOf(size));

    if (type === "x") extended = { ...extended, ...parsePax(bytes) };
    else if (type === "L") extended.path = untilNul(bytes);
    else if (type === "K") extended.linkpath = untilNul(bytes);
    else if (type !== "g") {
      entries.push(entryOf(header, type, extended, bytes));
      extended = {};
    }
  }
  // Read to the end, where gzip's checksum is.
  for await (const rest of chunks) count(rest.length);
  return entries;
}

function entryOf(header: Uint8Array, type: string, extended: Extended, bytes: Uint8Array): TarEntry {
  // GNU's own format keeps other things where ustar has the prefix.
  const prefix = textAt(header, "magic") === "ustar" ? textAt(header, "prefix") : "";
  const path = extended.path || (prefix ? `${prefix}/` : "") + textAt(header, "name");
  const declared = type === "0" && path.endsWith("/") ? "folder" : KINDS[type];
  const kind = declared && !extended.isSparse ? declared : "special";
  const entry = { path, kind, bytes, executable: (numberAt(header, "mode") & 0o100) !== 0 };
  return kind.endsWith("link") ? { ...entry, target: extended.linkpath || textAt(header, "target") } : entry;
}

/** Parses records of the form `LENGTH key=value\n`, where the length is in bytes and counts itself. */
function parsePax(bytes: Uint8Array): Extended {
  const records: Extended = {};
  for (let at = 0, length; bytes[at]; at += length) {
    length = parseInt(decoder.decode(bytes.subarray(at, at + 10)));
    const record = /^\d+ ([^=]+)=(.*)\n$/s.exec(decoder.decode(bytes.subarray(at, at + length)));
    if (!record) throw new Error("bad pax record");
    const [, key, value] = record;
    if (key === "path" || key === "linkpath" || key === "size") records[key] = value;
    else if (key.startsWith("GNU.sparse.")) records.isSparse = true;
  }
  return records;
}

function blocksOf({ path, kind, bytes, executable, target = "" }: TarEntry): Uint8Array[] {
  const block = (fields: Partial<Record<Field, string>>, body: Uint8Array): Uint8Array[] => [
    tarHeader({ ...fields, size: octal(body.length, 11) }),
    body,
    new Uint8Array(paddingOf(body.length)),
  ];
  const fits = (text: string): boolean => /^[ -~]{0,100}$/.test(text);
  const pax = (fits(path) ? "" : paxRecord("path", path)) + (fits(target) ? "" : paxRecord("linkpath", target));
  const own = block({ name: path, type: TYPE_FLAGS[kind], mode: executable ? "0000755" : "0000644", target }, bytes);
  return pax ? [...block({ name: "PaxHeader", type: "x" }, encoder.encode(pax)), ...own] : own;
}

export function paxRecord(key: string, value: string): string {
  const rest = encoder.encode(` ${key}=${value}\n`).length;
  const digits = String(rest + String(rest).length).length;
  return `${rest + digits} ${key}=${value}\n`;
}

/** A header block with its checksum. */
export function tarHeader(fields: Partial<Record<Field, string>>): Uint8Array {
  const header = new Uint8Array(BLOCK);
  const fixed = { mode: "0000644", owner: octal(0, 7), group: octal(0, 7), time: octal(0, 11), magic: "ustar\x0000" };
  for (const [name, text] of Object.entries({ ...fixed, ...fields })) {
    encoder.encodeInto(text, bytesAt(header, name as Field));
  }
  encoder.encodeInto(`${octal(checksumOf(header), 6)}\0 `, bytesAt(header, "checksum"));
  return header;
}

/** The sum of a header's bytes, with the checksum's own taken as spaces. */
function checksumOf(header: Uint8Array): number {
  const sum = (bytes: Uint8Array): number => bytes.reduce((total, byte) => total + byte, 0);
  return sum(header) - sum(bytesAt(header, "checksum")) + 8 * 0x20;
}

function bytesAt(header: Uint8Array, field: Field): Uint8Array {
  const [offset, length] = FIELDS[field];
  return header.subarray(offset, offset + length);
}

function textAt(header: Uint8Array, field: Field): string {
  return untilNul(bytesAt(header, field));
}

/** Octal text, or GNU's base 256 when the first bit is set. */
function numberAt(header: Uint8Array, field: Field): number {
  const bytes = bytesAt(header, field);
  if (bytes[0] & 0x80) return bytes.subarray(1).reduce((total, byte) => total * 256 + byte, bytes[0] & 0x7f);
  return Number(`0o0${untilNul(bytes).trim()}`);
}

function untilNul(bytes: Uint8Array): string {
  return decoder.decode(bytes.includes(0) ? bytes.subarray(0, bytes.indexOf(0)) : bytes);
}

function octal(value: number, digits: number): string {
  return value.toString(8).padStart(digits, "0");
}

/** How many bytes fill the last block of a body. */
export function paddingOf(size: number): number {
  return (BLOCK - size % BLOCK) % BLOCK;
}

/** Reads chunks of any size in pieces of an exact length. */
function exactReader(chunks: AsyncIterator<Uint8Array>): (length: number) => Promise<Uint8Array> {
  let unread: Uint8Array = new Uint8Array();
  return async (length) => {
    const bytes = new Uint8Array(length);
    for (let filled = 0; filled < length;) {
      const chunk = unread.length ? unread : (await chunks.next()).value;
      if (!chunk) throw new Error("cut short");
      const piece = chunk.subarray(0, length - filled);
      bytes.set(piece, filled);
      filled += piece.length;
      unread = chunk.subarray(piece.length);
    }
    return bytes;
  };
}
