import { createGunzip, type Gunzip } from "node:zlib";

/** Compresses the same chunks to the same bytes on every platform. `node:zlib` would change a bundle's bytes. */
export async function gzip(chunks: readonly Uint8Array[]): Promise<Uint8Array> {
  const stream = ReadableStream.from(chunks.filter(({ length }) => length) as Uint8Array<ArrayBuffer>[]);
  const bytes = await new Response(stream.pipeThrough(new CompressionStream("gzip"))).bytes();
  // Clear the header's time and flags, and set its operating system to "unknown".
  bytes.set([0, 0, 0, 0, 0, 255], 4);
  return bytes;
}

/** Yields a stream's bytes, inflated on demand if they are gzip. Zero padding, which BSD tar adds, is ignored. */
export async function* gunzipIfNeeded(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const rest = stream.values();
  try {
    const { value: first } = await rest.next();
    if (first?.[0] === 0x1f && first[1] === 0x8b) {
      const gunzip = createGunzip();
      feed(gunzip, first, rest).catch((error) => gunzip.destroy(error));
      yield* gunzip;
    } else if (first) {
      yield first;
      yield* rest;
    }
  } finally {
    await rest.return?.();
  }
}

async function feed(gunzip: Gunzip, first: Uint8Array, rest: AsyncIterable<Uint8Array>): Promise<void> {
  gunzip.write(first);
  for await (const chunk of rest) await new Promise((written) => gunzip.write(chunk, written));
  gunzip.end();
}
