import { TroupeError } from "../../src/system/errors.ts";

/** Each platform that Troupe is released for, with the processor code in the header of its executables. */
const PROCESSORS: Record<string, string> = {
  "x86_64-unknown-linux-gnu": "elf 3e",
  "aarch64-unknown-linux-gnu": "elf b7",
  "x86_64-apple-darwin": "mach-o 1000007",
  "aarch64-apple-darwin": "mach-o 100000c",
  "x86_64-pc-windows-msvc": "pe 8664",
};

export const TARGETS: readonly string[] = Object.keys(PROCESSORS);

export function requireTarget(target: string): string {
  if (TARGETS.includes(target)) return target;
  throw new TroupeError(`Cannot build for "${target}"`, { hint: `Choose from: ${TARGETS.join(", ")}.` });
}

/** The name or path of a program on the target. */
export function executable(name: string, target: string = Deno.build.target): string {
  return target.includes("windows") && !name.endsWith(".exe") ? `${name}.exe` : name;
}

/** The target that an executable is for, by its header. */
export function targetOf(program: Uint8Array): string | undefined {
  const processor = processorOf(new DataView(program.buffer, program.byteOffset, program.length));
  return TARGETS.find((target) => PROCESSORS[target] === processor);
}

function processorOf(header: DataView): string | undefined {
  if (header.byteLength < 64) return undefined;
  if (header.getUint32(0) === 0x7f454c46) return `elf ${header.getUint16(18, true).toString(16)}`;
  if (header.getUint32(0) === 0xcffaedfe) return `mach-o ${header.getUint32(4, true).toString(16)}`;
  const machine = header.getUint32(60, true) + 4;
  if (header.getUint16(0) !== 0x4d5a || machine + 2 > header.byteLength) return undefined;
  return `pe ${header.getUint16(machine, true).toString(16)}`;
}
