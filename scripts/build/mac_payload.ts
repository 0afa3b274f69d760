// `deno compile` adds its payload to a macOS runtime after any that is there, and the binary would then hold two.

import { Buffer } from "node:buffer";
import { TroupeError } from "../../src/system/errors.ts";
import { targetOf } from "./targets.ts";

/** On Intel the payload is at the end of the file, after this marker. */
const INTEL_MARKER = "<~sui-data~>";
/** On Apple silicon it is the one section of this segment. */
const SEGMENT = "__SUI\0";

// Offsets in a 64-bit Mach-O file, and in its command for a segment.
const HEADER = { commandCount: 16, firstCommand: 32 };
const COMMAND = { size: 4, name: 8, fileOffset: 40, fileSize: 48, sectionName: 72, sectionSegment: 88 };

/** A program that `deno compile` made for macOS, as a runtime to compile into. */
export function withoutMacPayload(program: Uint8Array): Uint8Array {
  const bytes = Buffer.from(program);
  const runtime = targetOf(program) === "x86_64-apple-darwin" ? cutAtMarker(bytes) : blankSegment(bytes);
  if (!runtime) throw new TroupeError("Cannot take a runtime from it: it is not a macOS program made by deno compile");
  return runtime;
}

function cutAtMarker(bytes: Buffer): Uint8Array | undefined {
  const start = bytes.indexOf(INTEL_MARKER);
  return start < 0 ? undefined : bytes.subarray(0, start);
}

/** Zeroes and renames the segment. Removing it would move every table that follows. */
function blankSegment(bytes: Buffer): Uint8Array | undefined {
  let at = HEADER.firstCommand;
  for (let index = 0; index < bytes.readUInt32LE(HEADER.commandCount); index++) {
    const command = bytes.subarray(at, at + bytes.readUInt32LE(at + COMMAND.size));
    if (command.indexOf(SEGMENT) === COMMAND.name) {
      const start = Number(command.readBigUInt64LE(COMMAND.fileOffset));
      bytes.fill(0, start, start + Number(command.readBigUInt64LE(COMMAND.fileSize)));
      for (const name of [COMMAND.name, COMMAND.sectionName, COMMAND.sectionSegment]) {
        command.write("__UNUSED".padEnd(16, "\0"), name);
      }
      return bytes;
    }
    at += command.length;
  }
  return undefined;
}
