// The pack holds each linked script and its bytecode. It is a table of 32-bit offsets, then the parts between those
// offsets (a script, its bytecode, the next script, and so on), then a mark and the size of the whole.
//
// macOS and Windows map a binary's payload into memory, so there the pack is an embedded file like any other. On Linux
// the runtime reads and copies all of the payload at every start, so the pack goes between the runtime and the payload.

import { Buffer } from "node:buffer";

const MARK = Buffer.from("TroupePk");
const TRAILER_SIZE = MARK.length + 8;

/** `bytecode` has an entry for each script, or none at all. */
export function makePack(scripts: readonly string[], bytecode: readonly Uint8Array[]): Uint8Array {
  const parts = scripts.flatMap((script, index) => [Buffer.from(script), bytecode[index] ?? new Uint8Array()]);
  const table = Buffer.alloc(4 * (parts.length + 1));
  let offset = table.length;
  table.writeUInt32LE(offset);
  for (const [index, part] of parts.entries()) {
    offset += part.length;
    table.writeUInt32LE(offset, 4 * (index + 1));
  }
  const size = Buffer.alloc(8);
  size.writeBigUInt64LE(BigInt(offset + TRAILER_SIZE));
  return Buffer.concat([table, ...parts, MARK, size]);
}

/** `bytes` without the pack that they end with, if they do. */
export function withoutPack(bytes: Uint8Array): Uint8Array {
  const trailer = Buffer.from(bytes.subarray(-TRAILER_SIZE));
  if (trailer.length < TRAILER_SIZE || !MARK.equals(trailer.subarray(0, MARK.length))) return bytes;
  return bytes.subarray(0, -Number(trailer.readBigUInt64LE(MARK.length)));
}

/** The files that run a pack, by their paths in the binary. An empty `pack` sends the loader to the binary's own file. */
export function loaderFiles(packages: readonly string[], pack: Uint8Array): Map<string, string | Uint8Array> {
  const files = new Map<string, string | Uint8Array>([
    ["loader.js", Deno.readFileSync(new URL("loader.js", import.meta.url))],
    ["pack.bin", pack],
    // Without this, `require` looks for one in the folders above, of which the first is the shared temporary folder.
    ["packages/package.json", "{}"],
  ]);
  for (const name of packages) files.set(`packages/${name}.mjs`, `export * from "${name}";\n`);
  return files;
}
