// A library that is imported by URL has no folder of skills. They are fetched from beside its own code, by a list that
// `scripts/task docs` keeps. The binary never loads this file.

import type { TarEntry } from "../../formats/tar.ts";
import { TroupeError } from "../../system/errors.ts";
import type { Tree } from "../tree.ts";
import { archiveTree } from "./archive.ts";

export const SKILL_LIST = "files.json";
const AT_ONCE = 16;

/** The files of the built-in modules. `folder` is the URL of `skills/`. */
export async function fetchModules(folder: URL): Promise<Tree> {
  const waiting: string[] = JSON.parse(new TextDecoder().decode(await download(folder, SKILL_LIST)));
  const entries: TarEntry[] = [];
  const work = async (): Promise<void> => {
    for (let path = waiting.pop(); path !== undefined; path = waiting.pop()) {
      entries.push({ path, kind: "file", bytes: await download(folder, path), executable: false });
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  return archiveTree(entries, folder.href.slice(0, -1));
}

async function download(folder: URL, path: string): Promise<Uint8Array> {
  const url = new URL(path, folder);
  try {
    const response = await fetch(url);
    const bytes = await response.bytes();
    if (!response.ok) throw new Error(`status ${response.status}`);
    return bytes;
  } catch (cause) {
    throw new TroupeError(`Cannot fetch ${url}: ${cause instanceof Error ? cause.message : cause}`, {
      hint: `Allow the network to ${url.host}, or import Troupe from a folder.`,
      cause,
    });
  }
}
