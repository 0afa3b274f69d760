import { decodeText } from "../formats/encoding.ts";
import { printableLines } from "../formats/printable.ts";
import { compareText } from "../formats/words.ts";
import { checkTextSize } from "../fs/read.ts";
import { TroupeError } from "../system/errors.ts";
import { LIMITS } from "../system/limits.ts";
import type { ModuleFile } from "./module.ts";
import { isCopied } from "./names.ts";

export type EntryKind = "file" | "folder" | "link" | "special";
type Listing = [name: string, kind: EntryKind][];

/** Raw files, on a disk or in memory. Paths have forward slashes and pass through no link; the root is `""`. */
interface Store {
  /** How messages name the root. */
  label: string;
  list(folder: string): Listing;
  stat(path: string): { size: number; executable: boolean };
  read(path: string): Uint8Array;
  linkTarget(path: string): string;
}

const MAX_LINK_HOPS = 40;

/** Joins paths in a tree. */
export function below(folder: string, name: string): string {
  return folder && name ? `${folder}/${name}` : folder || name;
}

export function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

/** Whether a path is absolute on any platform. */
export function isAbsoluteAnywhere(path: string): boolean {
  return /^(?:[\\/]|[a-z]:)/i.test(path);
}

/** The files of one source. Links are followed while they stay inside it, and all that is read counts to the limits. */
export class Tree {
  readonly #listings = new Map<string, Map<string, EntryKind>>();
  #files = 0;
  #folders = 0;
  #bytes = 0;

  constructor(private readonly store: Store, private readonly root = "") {}

  describe(path = ""): string {
    return printableLines(below(this.store.label, below(this.root, path)));
  }

  /** One of its folders, as a source of its own. */
  subtree(folder: string): Tree | undefined {
    const found = this.#find(folder);
    return found?.kind === "folder" ? new Tree(this.store, below(this.root, found.path)) : undefined;
  }

  isFile(path: string): boolean {
    return this.#find(path)?.kind === "file";
  }

  /** The paths of the folders in a folder, without hidden and `_` ones. */
  folders(folder: string): string[] {
    const found = this.#find(folder);
    if (found?.kind !== "folder") return [];
    return [...this.#list(found.path).keys()]
      .filter((name) => isCopied(name) && !name.startsWith("_"))
      .map((name) => below(folder, name))
      .filter((path) => this.#find(path)?.kind === "folder");
  }

  /** The file at `path`, named `as` in the module. */
  file(path: string, as = path): ModuleFile | undefined {
    const found = this.#find(path);
    return found?.kind === "file" ? this.#read(found.path, as) : undefined;
  }

  /** The files to copy from a folder, with paths that start at `as`. `skip` is given those paths. */
  files(folder: string, as = "", skip?: (path: string) => boolean): ModuleFile[] {
    const files: ModuleFile[] = [];
    const visit = (path: string, named: string, above: readonly string[]): void => {
      const found = this.#find(path) ?? this.#refuse(path, "it is a link that leads nowhere");
      if (found.kind === "file") {
        if (++this.#files > LIMITS.archiveFiles) this.#refuse("", "it is over the limit of 50,000 files");
        files.push(this.#read(found.path, named));
        return;
      }
      if (found.kind !== "folder") this.#refuse(path, "it is neither a file nor a folder");
      if (++this.#folders > LIMITS.archiveFolders) this.#refuse("", "it is over the limit of 50,000 folders");
      if (above.includes(found.path)) this.#refuse(path, "its links form a loop");
      if (above.length > LIMITS.nesting) this.#refuse(path, `it is nested past the limit of ${LIMITS.nesting}`);
      for (const name of this.#list(found.path).keys()) {
        if (!isCopied(name) || skip?.(below(named, name))) continue;
        visit(below(found.path, name), below(named, name), [...above, found.path]);
      }
    };
    visit(folder, as, []);
    return files;
  }

  #read(path: string, as: string): ModuleFile {
    const { size, executable } = this.store.stat(below(this.root, path));
    if ((this.#bytes += size) > LIMITS.archiveBytes) this.#refuse("", "it is over the limit of 512 MiB");
    return { path: as, bytes: this.store.read(below(this.root, path)), executable, origin: this.describe(path) };
  }

  #list(folder: string): Map<string, EntryKind> {
    const sorted = (): Listing => this.store.list(below(this.root, folder)).sort(([a], [b]) => compareText(a, b));
    return this.#listings.getOrInsertComputed(folder, () => new Map(sorted()));
  }

  /** Resolves a path one name at a time, so that the operating system never follows a link out of the source. */
  #find(wanted: string): { path: string; kind: EntryKind } | undefined {
    const steps = wanted.split("/");
    let [path, link, hops] = ["", wanted, 0];
    let kind: EntryKind | undefined = "folder";
    for (let step = steps.shift(); step !== undefined; step = steps.shift()) {
      if (step === "" || step === ".") continue;
      if (kind !== "folder") return undefined;
      if (step === "..") {
        if (!path) this.#refuse(link, "it is a link that leaves the module");
        path = parentOf(path);
        continue;
      }
      kind = this.#list(path).get(step);
      if (kind !== "link") {
        path = below(path, step);
        continue;
      }
      link = below(path, step);
      const target = this.store.linkTarget(below(this.root, link)).replaceAll("\\", "/");
      // Hidden files, such as .git/config and .env, are no part of a module.
      const hidden = /(?:^|\/)\.(?!\.?(?:\/|$))/.test(target);
      if (hidden || isAbsoluteAnywhere(target)) this.#refuse(link, "it is a link that leaves the module");
      if (++hops > MAX_LINK_HOPS) this.#refuse(link, "its links form a loop");
      steps.unshift(...target.split("/"));
      kind = "folder";
    }
    return kind && { path, kind };
  }

  #refuse(path: string, state: string): never {
    throw new TroupeError(`Cannot read it: ${state}`, {
      file: this.describe(path),
      hint: path ? "Put a plain file or folder in its place, or remove it." : "Name the folder of the module alone.",
    });
  }
}

/** Decodes a module's file, within the limit for text. */
export function textOf({ bytes, origin }: ModuleFile): string {
  checkTextSize(bytes.length, origin);
  return decodeText(bytes).text;
}
