// What the search and the parsers' process say to each other: one JSON value a line.

export interface Request {
  parser: string;
  text: string;
  folder: string;
}

export function writeMessage(writer: WritableStreamDefaultWriter<Uint8Array>, message: unknown): Promise<void> {
  return writer.write(new TextEncoder().encode(`${JSON.stringify(message)}\n`));
}

/** Each side waits for an answer before it writes again, so a line always ends a chunk. */
export async function* readMessages<T>(stream: ReadableStream<Uint8Array>): AsyncGenerator<T> {
  const decoder = new TextDecoder();
  let line = "";
  for await (const chunk of stream) {
    const text = decoder.decode(chunk, { stream: true });
    line += text;
    if (!text.endsWith("\n")) continue;
    yield JSON.parse(line);
    line = "";
  }
}
