import { isAbsolute, join } from "node:path";
import { type TarEntry, writeTgz } from "../../formats/tar.ts";
import { withFolderLock } from "../../fs/flock.ts";
import { homeFolder } from "../../fs/paths.ts";
import { isFile, readText } from "../../fs/read.ts";
import { writeAtomic } from "../../fs/write.ts";
import { sha256 } from "../../system/hash.ts";
import { repositoryKey } from "./address.ts";
import { readArchive } from "./archive.ts";
import { isCommit, type Refs } from "./git_remote.ts";

/**
 * What was fetched from one repository: an archive for each commit, and the names by which they were asked for.
 * It is only ever a help: what is missing, damaged or unwritable counts as not cached.
 */
export class RepositoryCache {
  readonly #folder?: string;

  constructor(url: string) {
    const root = cacheRoot();
    this.#folder = root && join(root, "modules", sha256(repositoryKey(url)).slice(0, 32));
  }

  async commit(commit: string): Promise<TarEntry[] | undefined> {
    try {
      return this.#folder ? await readArchive(join(this.#folder, `${commit}.tgz`)) : undefined;
    } catch {
      return undefined;
    }
  }

  async keepCommit(commit: string, entries: readonly TarEntry[]): Promise<void> {
    if (!this.#folder) return;
    const bytes = await writeTgz(entries);
    this.#write(`${commit}.tgz`, () => bytes);
  }

  /** The remote as far as the cache can stand in for it. */
  refs(): Refs {
    const held = (names: object): Map<string, string> =>
      new Map(Object.entries(names).filter(([, id]) => isCommit(id) && isFile(join(this.#folder!, `${id}.tgz`))));
    try {
      const { head, branches, tags } = JSON.parse(readText(join(this.#folder!, "refs.json")).text);
      return { head, branches: held(branches), tags: held(tags) };
    } catch {
      return { branches: new Map(), tags: new Map() };
    }
  }

  /** Notes each name that the remote has for a commit that is kept. */
  keepRefs(remote: Refs, commit: string): void {
    this.#write("refs.json", () => {
      const known = this.refs();
      const merged = (kind: "branches" | "tags"): object =>
        Object.fromEntries([...known[kind], ...[...remote[kind]].filter(([, id]) => id === commit)]);
      return JSON.stringify({ head: remote.head, branches: merged("branches"), tags: merged("tags") });
    });
  }

  #write(name: string, content: () => Uint8Array | string): void {
    const folder = this.#folder;
    if (!folder) return;
    try {
      // A private repository's files stay private.
      Deno.mkdirSync(folder, { recursive: true, mode: 0o700 });
      withFolderLock(folder, () => writeAtomic(join(folder, name), content()));
    } catch {
      // A read-only home or a full disk costs the next run a fetch, and nothing more.
    }
  }
}

function cacheRoot(): string | undefined {
  const named = Deno.env.get(Deno.build.os === "windows" ? "LOCALAPPDATA" : "XDG_CACHE_HOME");
  if (named && isAbsolute(named)) return join(named, "troupe");
  const home = homeFolder();
  return home && join(home, ".cache", "troupe");
}
