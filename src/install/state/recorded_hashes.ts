// BMad Method lists the plain SHA-256 of each file, so its hashes depend on the line ends of the machine that installed.
// Lockfiles of projects that an earlier release adopted hold such hashes too.

import { decodeText, isBinary } from "../../formats/encoding.ts";
import { sha256 } from "../../system/hash.ts";
import { CARRIAGE_RETURN, type Content, contentOf, LINE_FEED } from "./snapshot.ts";

/** Stands for the hash of a file that cannot be shown to be unedited. No content has it. */
export const UNKNOWN_HASH = "0".repeat(64);
const RUNNERS = ["python3", "python", "uv run", "uv run --no-cache"];

/** Whether `hash` is that of this content, with its own line ends, with LF or with CRLF. */
export function matchesListedHash({ bytes, hash: lfHash }: Content, hash: string | undefined): boolean {
  if (hash === lfHash || hash === sha256(bytes)) return true;
  return !isBinary(bytes) && hash === sha256(withCrlf(bytes));
}

function withCrlf(bytes: Uint8Array): Uint8Array {
  const converted = new Uint8Array(2 * bytes.length);
  let length = 0;
  for (const byte of bytes) {
    if (byte === LINE_FEED && converted[length - 1] !== CARRIAGE_RETURN) converted[length++] = CARRIAGE_RETURN;
    converted[length++] = byte;
  }
  return converted.subarray(0, length);
}

/**
 * Whether `hash` is that of this content before its helper calls became `command compat`. An earlier release rewired
 * such a file, took its line ends for an edit, and so kept the listed hash. The usual spellings of a call are tried.
 */
export function matchesBeforeRewiring({ bytes }: Content, hash: string, command: string): boolean {
  const { text } = decodeText(bytes);
  const call = new RegExp(`${RegExp.escape(command)} compat (\\w+)`, "g");
  if (!text.match(call)) return false;
  return RUNNERS.some((runner) =>
    ["", '"'].some((quote) => {
      const original = text.replace(call, `${runner} ${quote}{project-root}/_bmad/scripts/$1.py${quote}`);
      return matchesListedHash(contentOf(original), hash);
    })
  );
}
