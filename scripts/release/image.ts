import { join } from "node:path";
import { isFile } from "../../src/fs/stat.ts";
import { TroupeError } from "../../src/system/errors.ts";
import { run, writeFile } from "../build/script.ts";
import { legalFiles } from "./notices.ts";

/** The user that the Dockerfile names. */
export const IMAGE_USER = 65532;
export const IMAGE_BINARY = "/usr/local/bin/troupe";

/** Where Debian and Ubuntu keep the terms of the libraries. */
const LIBRARY_NOTICES = [
  "/usr/share/doc/libc6/copyright",
  "/usr/share/doc/libgcc-s1/copyright",
  "/usr/share/common-licenses/LGPL-2.1",
  "/usr/share/common-licenses/GPL-3",
];

/** Fills `folder/root` with a binary and the libraries that it loads on this machine, beside an empty `folder/work`. */
export function stageImage(binary: string, folder: string): void {
  if (Deno.build.os !== "linux") {
    throw new TroupeError("Cannot stage the image: its libraries come from this machine", { hint: "Run it on Linux." });
  }
  const add = (path: string, content: Uint8Array | string, mode?: number): void =>
    writeFile(join(folder, "root", path), content, mode);
  const build = JSON.parse(run(binary, ["--version", "--json"]));

  // The image's user owns none of these folders, and must be able to enter them all.
  const umask = Deno.umask(0o022);
  try {
    add(IMAGE_BINARY, Deno.readFileSync(binary), 0o755);
    for (const [path] of run("ldd", [binary]).matchAll(/\/\S+(?= \(0x)/g)) add(path, Deno.readFileSync(path), 0o755);
    for (const path of LIBRARY_NOTICES.filter(isFile)) add(path, Deno.readFileSync(path));
    for (const [name, text] of Object.entries(legalFiles(build))) add(`/usr/share/doc/troupe/${name}`, text);
    Deno.mkdirSync(join(folder, "work"));
  } finally {
    Deno.umask(umask);
  }
}
