// On Windows the payload is a resource in the program's last section. When the runtime already has such a section, as
// the one from npm does, the compiler keeps its old size in memory, and a larger payload crashes the program at start.

const PE_HEADER_POINTER = 0x3c;
/** Offsets from the PE header. */
const HEADER = { sectionCount: 6, optionalSize: 20, optional: 24, sectionAlignment: 56, imageSize: 80 };
/** The length of a section's header, and offsets within it. */
const SECTION = { length: 40, sizeInMemory: 8, address: 12, sizeOnDisk: 16 };

/** Edits a Windows program's headers so that all of its last section is loaded. */
export function fitLastSection(program: Uint8Array): void {
  const view = new DataView(program.buffer, program.byteOffset, program.byteLength);
  const read = (offset: number): number => view.getUint32(offset, true);
  const header = read(PE_HEADER_POINTER);
  const sections = header + HEADER.optional + view.getUint16(header + HEADER.optionalSize, true);
  const last = sections + (view.getUint16(header + HEADER.sectionCount, true) - 1) * SECTION.length;
  const size = read(last + SECTION.sizeOnDisk);
  if (size <= read(last + SECTION.sizeInMemory)) return;

  const alignment = read(header + HEADER.sectionAlignment);
  const end = read(last + SECTION.address) + size;
  view.setUint32(last + SECTION.sizeInMemory, size, true);
  view.setUint32(header + HEADER.imageSize, Math.ceil(end / alignment) * alignment, true);
}
