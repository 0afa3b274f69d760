import { readTar, type TarEntry } from "../../formats/tar.ts";
import { openForReading } from "../../fs/read.ts";
import { TroupeError } from "../../system/errors.ts";
import { LIMITS } from "../../system/limits.ts";
import { type EntryKind, isAbsoluteAnywhere, parentOf, Tree } from "../tree.ts";

export function readArchive(path: string): Promise<TarEntry[]> {
  return readTar(openForReading(path).readable, path);
}

/** An archive's entries as a source. They stay in memory: nothing is unpacked onto a disk. */
export function archiveTree(entries: readonly TarEntry[], label: string): Tree {
  const folders = new Map([["", new Map<string, EntryKind>()]]);
  const files = new Map<string, TarEntry>();
  const refuse = (path: string, state: string): never => {
    throw new TroupeError(`Cannot unpack it: "${path.slice(0, 200)}" ${state}`, {
      file: label,
      hint: "Do not trust this archive; ask its author for a sound one.",
    });
  };
  const safePath = (written: string): string => {
    const steps = written.split(/[\\/]/).filter((step) => step && step !== ".");
    if (isAbsoluteAnywhere(written) || steps.includes("..")) refuse(written, "leaves the module");
    if (steps.length > LIMITS.nesting) refuse(written, `is nested past the limit of ${LIMITS.nesting}`);
    return steps.join("/");
  };
  const add = (path: string, kind: EntryKind): void => {
    if (kind === "folder" && folders.has(path)) return;
    const parent = parentOf(path);
    add(parent, "folder");
    if (kind === "folder" ? files.has(path) : folders.has(path)) refuse(path, "is a folder, and also a file or a link");
    folders.get(parent)?.set(path.slice(parent ? parent.length + 1 : 0), kind);
    if (kind === "folder") folders.set(path, new Map());
    // A file's path implies folders that have no entry of their own.
    if (folders.size > LIMITS.archiveFolders) refuse(path, "takes it over the limit of 50,000 folders");
  };

  for (const written of entries) {
    const path = safePath(written.path);
    const entry = written.kind === "hard-link" ? files.get(safePath(written.target ?? "")) : written;
    if (!entry) return refuse(path, "is a link that leads nowhere");
    add(path, entry.kind as EntryKind);
    if (entry.kind !== "folder") files.set(path, entry);
  }
  const fileAt = (path: string): TarEntry => files.get(path) ?? refuse(path, "is missing");
  return new Tree({
    label,
    list: (folder) => [...folders.get(folder) ?? []],
    stat: (path) => ({ size: fileAt(path).bytes.length, executable: fileAt(path).executable }),
    read: (path) => fileAt(path).bytes,
    linkTarget: (path) => fileAt(path).target ?? "",
  });
}
