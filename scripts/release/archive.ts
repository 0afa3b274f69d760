import { type TarEntry, writeTgz } from "../../src/formats/tar.ts";
import type { Program } from "../build/program.ts";
import { executable } from "../build/targets.ts";
import { legalFiles } from "./notices.ts";
import { writeZip } from "./zip.ts";

/** Without the version, so that an address for the latest release never changes. */
export function archiveName(target: string): string {
  return `troupe-${target}.${target.includes("windows") ? "zip" : "tar.gz"}`;
}

/** One folder with the program, the licence and the notices. */
export async function packArchive(program: Program): Promise<Uint8Array> {
  const entry = (name: string, bytes: Uint8Array, executable = false): TarEntry => (
    { path: `troupe-${program.target}/${name}`, kind: "file", bytes, executable }
  );
  const entries = [
    ...Object.entries(legalFiles(program)).map(([name, text]) => entry(name, new TextEncoder().encode(text))),
    entry(executable("troupe", program.target), Deno.readFileSync(program.path), true),
  ];
  return archiveName(program.target).endsWith(".zip") ? writeZip(entries) : await writeTgz(entries);
}
