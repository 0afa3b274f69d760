// Following the links along a path, one at a time.

import { basename, dirname, isAbsolute, join, resolve, sep } from "node:path";
import { TroupeError } from "../system/errors.ts";
import { withoutLongPrefix } from "./paths.ts";
import { linkStat, readLink, realPath } from "./stat.ts";

const MAX_LINKS = 40;
const IS_WINDOWS = Deno.build.os === "windows";

/** Where a path really leads. Unlike `realpath`, this is also known for a file that is yet to be made. */
export interface ResolvedPath {
  location: string;
  /** The real location of each link on the way, in order. */
  links: readonly string[];
  /** What is at `location`. */
  info?: Deno.FileInfo;
}

/** Resolves paths, and remembers the folders that it has seen. Make a new one after a link or a folder is replaced. */
export class LinkResolver {
  readonly #folders = new Map<string, ResolvedPath>();

  /** Follows every link, the last part's too. */
  resolve(path: string, linksSoFar = 0): ResolvedPath {
    const entry = this.entry(path, linksSoFar);
    const info = linkStat(entry.location);
    // One folder has many names on Windows: in any case, as PROGRA~1, after `\\?\`, or on a mapped drive.
    if (IS_WINDOWS && info?.isDirectory) return { ...entry, location: realPath(entry.location), info };
    if (!info?.isSymlink) return { ...entry, info };
    if (linksSoFar === MAX_LINKS) {
      throw new TroupeError("Cannot follow it: its links form a loop", { file: path, hint: "Remove the link." });
    }
    // The target is not normalized: `link/..` is the folder above the link's target.
    const target = readLink(entry.location);
    const end = this.resolve(isAbsolute(target) ? target : dirname(entry.location) + sep + target, linksSoFar + 1);
    return { ...end, links: [...entry.links, entry.location, ...end.links] };
  }

  /** Follows the links in the path's folders, and leaves its last part as it is. */
  entry(path: string, linksSoFar = 0): ResolvedPath {
    const absolute = absolutePath(path);
    const folder = dirname(absolute);
    if (folder === absolute) return { location: join(folder), links: [] };
    const { location, links } = this.folder(folder, linksSoFar);
    return { location: join(location, basename(absolute)), links };
  }

  /** Like {@linkcode resolve}, and remembered. */
  folder(path: string, linksSoFar = 0): ResolvedPath {
    return this.#folders.getOrInsertComputed(path, () => this.resolve(path, linksSoFar));
  }
}

/** Windows drops the part before a `..` without looking at it. Elsewhere that part may be a link, so it stays. */
function absolutePath(path: string): string {
  if (IS_WINDOWS) return resolve(withoutLongPrefix(path));
  return isAbsolute(path) ? path : Deno.cwd() + sep + path;
}

/** Where a write to `path` ends up. */
export function followLinks(path: string): string {
  return new LinkResolver().resolve(path).location;
}

/** The link, if a cache's file or folder is one or lies directly in one. A cache follows no link, whoever made it. */
export function linkAtCache(path: string): string | undefined {
  return [dirname(path), path].find((one) => linkStat(one)?.isSymlink);
}
