import { Buffer } from "node:buffer";
import { crc32, deflateRawSync } from "node:zlib";

const LOCAL_HEADER = 0x04034b50;
const CENTRAL_HEADER = 0x02014b50;
const END_RECORD = 0x06054b50;
const VERSION = 20;
const UTF8_NAMES = 0x800;
const DEFLATE = 8;
/** The earliest that the format can hold. */
const JANUARY_1_1980 = 0x21;

/** A zip archive that depends on nothing but the files' names and bytes. */
export function writeZip(files: readonly { path: string; bytes: Uint8Array }[]): Uint8Array {
  const bodies: Uint8Array[] = [];
  const directory: Uint8Array[] = [];
  let offset = 0;
  for (const { path, bytes } of files) {
    const name = Buffer.from(path);
    const packed = deflateRawSync(bytes);
    const description = Buffer.concat([
      shorts(VERSION, UTF8_NAMES, DEFLATE, 0, JANUARY_1_1980),
      longs(crc32(bytes), packed.length, bytes.length),
      shorts(name.length, 0),
    ]);
    // The zeros: no comment, the first disk, no attributes.
    directory.push(longs(CENTRAL_HEADER), shorts(VERSION), description, shorts(0, 0, 0), longs(0, offset), name);
    const body = Buffer.concat([longs(LOCAL_HEADER), description, name, packed]);
    bodies.push(body);
    offset += body.length;
  }
  const listing = Buffer.concat(directory);
  const end = [longs(END_RECORD), shorts(0, 0, files.length, files.length), longs(listing.length, offset), shorts(0)];
  return Buffer.concat([...bodies, listing, ...end]);
}

// Zip is little-endian, as is every machine that Deno runs on.
function shorts(...values: number[]): Uint8Array {
  return new Uint8Array(Uint16Array.from(values).buffer);
}

function longs(...values: number[]): Uint8Array {
  return new Uint8Array(Uint32Array.from(values).buffer);
}
