// Random bytes would never pass a tar header's checksum, so archives are fuzzed as text and packed here.

import { paddingOf, paxRecord, tarHeader } from "../../src/formats/tar.ts";

/** Packs lines of `TYPE|NAME|BODY|SIZE`. A link's body is its target, and a size is given only to state a wrong one. */
export function tarFromLines(text: string): ReadableStream<Uint8Array> {
  return ReadableStream.from(blocksOf(text));
}

function* blocksOf(text: string): Generator<Uint8Array> {
  for (const line of text.split("\n").filter(Boolean)) {
    const [type, name = "", written = "", size] = line.split("|");
    const isLink = type === "1" || type === "2";
    const content = type === "x" ? written.split(";").map(asPaxRecord).join("") : written;
    const body = new TextEncoder().encode(isLink ? "" : content);
    yield tarHeader({ type, name, size: size ?? body.length.toString(8), target: isLink ? written : "" });
    yield body;
    yield new Uint8Array(paddingOf(body.length));
  }
  yield new Uint8Array(1024);
}

/** `key=value` gets its right length. Anything else goes in as it is. */
function asPaxRecord(written: string): string {
  const [key, value] = written.split("=");
  return value === undefined ? written : paxRecord(key, value);
}
