import { posix } from "node:path";
import { decodeText } from "../../formats/encoding.ts";
import { accessRefusal } from "../../fs/boundary/boundary.ts";
import { listFolder, readTextIfPresent } from "../../fs/read.ts";
import { isFile, isFolder } from "../../fs/stat.ts";
import { listFiles } from "../../fs/walk.ts";
import { isCopied } from "../../modules/mod.ts";
import { TroupeError } from "../../system/errors.ts";
import type { FileChange } from "../plan/compare.ts";
import type { ProjectSnapshot } from "../state/snapshot.ts";

/** A project's files as some changes would leave them. What cannot be read counts as empty. */
export class PlannedProject {
  readonly #changes: Map<string, FileChange>;

  constructor(readonly snapshot: ProjectSnapshot, changes: readonly FileChange[] = []) {
    this.#changes = new Map(changes.map((change) => [change.path, change]));
  }

  has(path: string): boolean {
    const change = this.#changes.get(path);
    return change ? change.after !== undefined : this.#read(path, isFile) ?? false;
  }

  text(path: string): string {
    const change = this.#changes.get(path);
    if (change) return change.after ? decodeText(change.after.bytes).text : "";
    return this.#read(path, (file) => readTextIfPresent(file)?.text) ?? "";
  }

  /** The names that a folder has on disk. */
  namesIn(folder: string): string[] {
    return (this.#read(folder, listFolder) ?? []).map(({ name }) => name);
  }

  /** The files at any depth below a folder, by their path from the project's root. */
  filesBelow(folder: string): string[] {
    // Skills are often links to folders, which a walk does not enter.
    const onDisk = this.namesIn(folder).flatMap((name) => {
      const path = posix.join(folder, name);
      if (!this.#read(path, isFolder)) return path;
      const files = this.#read(path, (inner) => listFiles(inner, (entry) => !isCopied(entry.name))) ?? [];
      return files.map((file) => `${path}/${file}`);
    });
    const planned = [...this.#changes.keys()].filter((path) => path.startsWith(`${folder}/`));
    return [...new Set([...onDisk, ...planned])].filter((path) => !this.#changes.has(path) || this.has(path)).sort();
  }

  #read<T>(path: string, read: (absolute: string) => T): T | undefined {
    try {
      const absolute = this.snapshot.absolute(path);
      return accessRefusal(absolute) ? undefined : read(absolute);
    } catch (error) {
      if (!(error instanceof TroupeError)) throw error;
    }
  }
}
