import { basename, dirname, join, sep } from "node:path";
import { isBinary } from "../../formats/encoding.ts";
import { homeFolder, relativePosix } from "../../fs/paths.ts";
import { ifPresent } from "../../fs/read.ts";
import { followLinks } from "../../fs/write.ts";
import { TroupeError } from "../../system/errors.ts";
import { sha256 } from "../../system/hash.ts";
import { isHomePath, isSafePath, skillsFolderAround } from "./paths.ts";

/** What a file holds. */
export interface Content {
  bytes: Uint8Array;
  /** See {@linkcode contentHash}. */
  hash: string;
  /** Permission bits; without them, a new file gets the usual ones. */
  mode?: number;
}

/** What stands at a path. */
export interface DiskEntry {
  kind: "missing" | "file" | "other" | "outside";
  /** Where it really is. Two paths that meet through a link have the same. */
  location: string;
  content?: Content;
  /** The path's last part is itself a link. */
  linked?: boolean;
}

interface Folder {
  location: string;
  exists: boolean;
}

/** SHA-256 with CRLF read as LF, so that a checkout which converts line ends is no edit. */
export function contentHash(bytes: Uint8Array): string {
  if (!bytes.includes(13) || isBinary(bytes)) return sha256(bytes);
  return sha256(bytes.filter((byte, index) => byte !== 13 || bytes[index + 1] !== 10));
}

export function contentOf(data: Uint8Array | string, mode?: number): Content {
  const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
  return { bytes, hash: contentHash(bytes), mode };
}

/** One look at a project's disk. It remembers what it has seen: take a new one after anything is written. */
export class ProjectSnapshot {
  readonly #folders = new Map<string, Folder>();
  readonly #named = new Map<string, Folder>();
  readonly #bounds = new Map<string, boolean>();
  readonly #found = new Map<string, DiskEntry>();

  constructor(readonly root: string) {}

  /** The path as the user would name it, links and all. */
  absolute(path: string): string {
    if (!isHomePath(path)) return join(this.root, path);
    const home = homeFolder();
    if (home) return join(home, path.slice(2));
    throw new TroupeError(`Cannot find ${path}: there is no home folder`, { hint: "Set HOME, or leave out --global." });
  }

  find(path: string): DiskEntry {
    let found = this.#found.get(path);
    if (!found) this.#found.set(path, found = this.#look(path));
    return found;
  }

  /** Where a file may be written. One that a link leads out of bounds is refused. */
  locate(path: string): string {
    const { kind, location } = this.find(path);
    if (kind !== "outside") return location;
    const bounds = isHomePath(path) ? "the tool's folder" : "the project's files";
    throw new TroupeError(`Cannot write it: a link on its way leads outside ${bounds}`, {
      file: this.absolute(path),
      hint: "Replace the link with a real file or folder. To share skills between projects, use --global.",
    });
  }

  /** Where a folder really is, or would be. */
  folder(path: string): Folder {
    let folder = this.#named.get(path);
    if (!folder) this.#named.set(path, folder = this.#resolve(this.absolute(path)));
    return folder;
  }

  #look(path: string): DiskEntry {
    const cut = path.lastIndexOf("/");
    const parent = this.folder(cut < 0 ? "." : path.slice(0, cut));
    let location = (parent.location.endsWith(sep) ? parent.location : parent.location + sep) + path.slice(cut + 1);
    let info = parent.exists ? ifPresent(() => Deno.lstatSync(location)) : undefined;
    const linked = info?.isSymlink;
    if (linked) {
      location = this.#resolve(followLinks(location)).location;
      info = ifPresent(() => Deno.lstatSync(location));
    }
    if (!isSafePath(path) || !this.#inBounds(path, linked ? location : parent.location)) {
      return { kind: "outside", location };
    }
    if (!info?.isFile) return { kind: info ? "other" : "missing", location, linked };
    // Where case is not told apart, two spellings are one file.
    if (Deno.build.os !== "linux") location = Deno.realPathSync(location);
    const mode = Deno.build.os === "windows" ? undefined : info.mode! & 0o777;
    return { kind: "file", location, linked, content: contentOf(Deno.readFileSync(location), mode) };
  }

  #inBounds(path: string, location: string): boolean {
    const base = isHomePath(path) ? skillsFolderAround(path)! : ".";
    const key = `${base}\0${location}`;
    if (!this.#bounds.has(key)) {
      const way = relativePosix(this.folder(base).location, location);
      this.#bounds.set(key, way === "" || isSafePath(`root/${way}`) && !/^([a-z]:|\/)/i.test(way));
    }
    return this.#bounds.get(key)!;
  }

  /** Unlike `realpath`, this also follows a link whose target is yet to be made. */
  #resolve(folder: string): Folder {
    let resolved = this.#folders.get(folder);
    if (resolved) return resolved;
    if (dirname(folder) === folder) return { location: folder, exists: true };
    const parent = this.#resolve(dirname(folder));
    const location = join(parent.location, basename(folder));
    const info = parent.exists ? ifPresent(() => Deno.lstatSync(location)) : undefined;
    // Recorded first, so that a link which leads through itself ends here.
    this.#folders.set(folder, resolved = { location, exists: info?.isDirectory ?? false });
    if (info?.isSymlink) this.#folders.set(folder, resolved = this.#resolve(followLinks(location)));
    return resolved;
  }
}
