import { join, posix, sep } from "node:path";
import { expandHomePath } from "../../config/tools.ts";
import { isBinary } from "../../formats/encoding.ts";
import { allowOwn, allowProject, isTrusted, trustCommand } from "../../fs/boundary/boundary.ts";
import { LinkResolver } from "../../fs/links.ts";
import { isInside, relativePosix } from "../../fs/paths.ts";
import { readBytes } from "../../fs/read.ts";
import { linkStat, realPath } from "../../fs/stat.ts";
import { TroupeError } from "../../system/errors.ts";
import { sha256 } from "../../system/hash.ts";
import { isAllowedPath, isHomePath, skillsFolderAround } from "./paths.ts";

export const CARRIAGE_RETURN = 13;
export const LINE_FEED = 10;

export interface Content {
  bytes: Uint8Array;
  /** SHA-256 with CRLF read as LF, so that a checkout which converts line ends is no edit. */
  hash: string;
  /** Permission bits; without them, a new file gets the usual ones. */
  mode?: number;
}

/** What stands at a path. */
interface DiskEntry {
  /** `other` is a folder or a special file. `outside` is where the installer may not write. */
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

export function contentOf(data: Uint8Array | string, mode?: number): Content {
  const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
  if (!bytes.includes(CARRIAGE_RETURN) || isBinary(bytes)) return { bytes, hash: sha256(bytes), mode };
  const withLf = bytes.filter((byte, index) => byte !== CARRIAGE_RETURN || bytes[index + 1] !== LINE_FEED);
  return { bytes, hash: sha256(withLf), mode };
}

/** Caches stat and read results for a project's files. Make a new one after any write. */
export class ProjectSnapshot {
  readonly #links = new LinkResolver();
  readonly #foldersByPath = new Map<string, Folder>();
  readonly #writable = new Map<string, boolean>();
  readonly #found = new Map<string, DiskEntry>();

  constructor(readonly root: string) {
    allowProject(root);
  }

  /** The path as the user would name it, links and all. */
  absolute(path: string): string {
    if (!isHomePath(path)) return join(this.root, path);
    const expanded = expandHomePath(path);
    if (expanded) {
      // Home paths are limited to the tools' own folders: see `isAllowedPath`.
      allowOwn(expandHomePath(skillsFolderAround(path) ?? path) ?? expanded);
      return expanded;
    }
    if (path.startsWith("~")) {
      throw new TroupeError(`Cannot find ${path}: there is no home folder`, {
        hint: "Set HOME, or leave out --global.",
      });
    }
    throw new TroupeError(`Cannot find ${path}: that variable is not set`, {
      hint: "Set it as it was for the install.",
    });
  }

  find(path: string): DiskEntry {
    let found = this.#found.get(path);
    if (!found) this.#found.set(path, found = this.#read(path));
    return found;
  }

  content(path: string): Content | undefined {
    return this.find(path).content;
  }

  isMissing(path: string): boolean {
    return this.find(path).kind === "missing";
  }

  /** The real location at which to write a file. Throws if that is `outside`. */
  locate(path: string): string {
    const { kind, location } = this.find(path);
    if (kind !== "outside") return location;
    const { links } = this.#links.resolve(this.absolute(path));
    const bounds = isHomePath(path) ? "the tool's folder" : "the project's files";
    throw new TroupeError(`Cannot write it: a link on its way leads outside ${bounds}`, {
      file: this.absolute(path),
      hint: `Replace the link with a real file or folder, or allow it with \`${
        trustCommand(this.#links.resolve(links.at(-1) ?? location).location)
      }\`. To share skills between projects, use --global.`,
    });
  }

  /** Where a folder really is, or would be. */
  folder(path: string): Folder {
    let folder = this.#foldersByPath.get(path);
    if (!folder) {
      const { location, info } = this.#links.folder(this.absolute(path));
      this.#foldersByPath.set(path, folder = { location, exists: info?.isDirectory ?? false });
    }
    return folder;
  }

  #read(path: string): DiskEntry {
    const cut = path.lastIndexOf("/");
    const parent = this.folder(cut < 0 ? "." : path.slice(0, cut));
    let location = (parent.location.endsWith(sep) ? parent.location : parent.location + sep) + path.slice(cut + 1);
    let info = parent.exists ? linkStat(location) : undefined;
    const linked = info?.isSymlink;
    if (linked) ({ location, info } = this.#links.resolve(location));
    if (!isAllowedPath(path) || !this.#isWritable(path, linked ? location : parent.location)) {
      return { kind: "outside", location };
    }
    if (!info?.isFile) return { kind: info ? "other" : "missing", location, linked };
    // Where case is not told apart, two spellings are one file.
    if (Deno.build.os !== "linux") location = realPath(location);
    const mode = Deno.build.os === "windows" || info.mode === null ? undefined : info.mode & 0o777;
    return { kind: "file", location, linked, content: contentOf(readBytes(location), mode) };
  }

  /** Whether the real `location` of a path is in the project, or in the tool's home folder, and not in `.git`. */
  #isWritable(path: string, location: string): boolean {
    const base = this.folder((isHomePath(path) && skillsFolderAround(path)) || ".").location;
    const key = `${base}\0${location}`;
    // The prefix keeps a folder named `~` from being read as the home folder.
    const isWritable = this.#writable.get(key) ??
      ((isInside(base, location) && isAllowedPath(posix.join("base", relativePosix(base, location)))) ||
        isTrusted(location));
    this.#writable.set(key, isWritable);
    return isWritable;
  }
}
