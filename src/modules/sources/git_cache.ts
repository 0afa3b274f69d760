import { isAbsolute, join } from "node:path";
import { type TarEntry, writeTgz } from "../../formats/tar.ts";
import { allowOwn } from "../../fs/boundary/boundary.ts";
import { withFolderLock } from "../../fs/flock.ts";
import { homeFolder } from "../../fs/paths.ts";
import { readText } from "../../fs/read.ts";
import { isFile } from "../../fs/stat.ts";
import { makeFolder, writeAtomic } from "../../fs/write.ts";
import { sha256 } from "../../system/hash.ts";
import { repositoryKey } from "./address.ts";
import { readArchive } from "./archive.ts";
import { isCommit, type Refs } from "./git_remote.ts";

/**
 * What was fetched from one repository: an archive for each commit, and the names by which they were asked for.
 * Whatever is missing, damaged or unwritable counts as not cached.
 */
export class RepositoryCache {
  constructor(private readonly url: string) {}

  async commit(commit: string): Promise<TarEntry[] | undefined> {
    try {
      return await readArchive(this.#path(`${commit}.tgz`));
    } catch {
      return undefined;
    }
  }

  async keepCommit(commit: string, entries: readonly TarEntry[]): Promise<void> {
    const bytes = await writeTgz(entries);
    this.#write(`${commit}.tgz`, () => bytes);
  }

  /** The branches and tags whose commits are cached. */
  refs(): Refs {
    const held = (names: object): Map<string, string> =>
      new Map(Object.entries(names).filter(([, id]) => isCommit(id) && isFile(this.#path(`${id}.tgz`))));
    try {
      const { head, branches, tags } = JSON.parse(readText(this.#path("refs.json")).text);
      return { head, branches: held(branches), tags: held(tags) };
    } catch {
      return { branches: new Map(), tags: new Map() };
    }
  }

  /** Records the remote's names for a cached commit. */
  keepRefs(remote: Refs, commit: string): void {
    this.#write("refs.json", () => {
      const known = this.refs();
      const merged = (kind: "branches" | "tags"): object =>
        Object.fromEntries([...known[kind], ...[...remote[kind]].filter(([, id]) => id === commit)]);
      return JSON.stringify({ head: remote.head, branches: merged("branches"), tags: merged("tags") });
    });
  }

  #write(name: string, content: () => Uint8Array | string): void {
    try {
      const folder = this.#path("");
      // A private repository's files stay private.
      makeFolder(folder, 0o700);
      withFolderLock(folder, () => writeAtomic(join(folder, name), content()));
    } catch {
      // A missing or read-only home, or a full disk, only costs the next run a fetch.
    }
  }

  #path(name: string): string {
    const cache = join(userCacheFolder(), "troupe", "modules");
    allowOwn(cache);
    return join(cache, sha256(repositoryKey(this.url)).slice(0, 32), name);
  }
}

function userCacheFolder(): string {
  const named = Deno.env.get(Deno.build.os === "windows" ? "LOCALAPPDATA" : "XDG_CACHE_HOME");
  if (named && isAbsolute(named)) return named;
  const home = homeFolder();
  if (!home) throw new Error("no home folder");
  return join(home, ".cache");
}
