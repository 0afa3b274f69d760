/** Each piece is inflated whole, and may grow a thousandfold. */
const PIECE = 16_384;
/** A stream ends with its length in four bytes, of which all but one may be zero. */
const MOST_FINAL_ZEROS = 3;

/** Gzip that depends on nothing but the content. */
export async function gzip(chunks: readonly Uint8Array[]): Promise<Uint8Array> {
  const stream = ReadableStream.from(chunks.filter(({ length }) => length) as Uint8Array<ArrayBuffer>[]);
  const bytes = await new Response(stream.pipeThrough(new CompressionStream("gzip"))).bytes();
  // The header's time, its flags and its operating system, here "unknown".
  bytes.set([0, 0, 0, 0, 0, 255], 4);
  return bytes;
}

/** A stream's bytes as they are asked for: inflated if it starts as gzip does, else as they are. */
export async function* gunzipIfNeeded(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  let zeros = 0, exhausted = false;

  async function* rest(chunk?: Uint8Array): AsyncGenerator<Uint8Array> {
    for (; chunk; chunk = (await reader.read()).value) yield chunk;
  }

  // BSD tar pads with zeros, at which the inflater fails and drops the piece in hand. So final zeros go in singly.
  async function* pieces(first: Uint8Array): AsyncGenerator<Uint8Array<ArrayBuffer>> {
    for await (const chunk of rest(first)) {
      const end = chunk.findLastIndex(Boolean) + 1;
      for (; end && zeros; zeros -= Math.min(zeros, PIECE)) yield new Uint8Array(Math.min(zeros, PIECE));
      for (let at = 0; at < end; at += PIECE) yield chunk.slice(at, Math.min(end, at + PIECE));
      zeros += chunk.length - end;
    }
    exhausted = true;
    for (let sent = 0; sent < Math.min(zeros, MOST_FINAL_ZEROS); sent++) yield new Uint8Array(1);
  }

  try {
    const { value: first } = await reader.read();
    const isGzip = first?.[0] === 0x1f && first[1] === 0x8b;
    yield* isGzip ? ReadableStream.from(pieces(first)).pipeThrough(new DecompressionStream("gzip")) : rest(first);
  } catch (error) {
    const metPadding = exhausted && zeros > MOST_FINAL_ZEROS && /write whole buffer|junk|trailing/i.test(String(error));
    if (!metPadding) throw error;
  } finally {
    await reader.cancel().catch(() => {});
  }
}
