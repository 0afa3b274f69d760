import type { TarEntry } from "../../formats/tar.ts";
import { TroupeError } from "../../system/errors.ts";
import type { Tree } from "../tree.ts";
import { checkRef, type Remote } from "./address.ts";
import { archiveTree } from "./archive.ts";
import { RepositoryCache } from "./git_cache.ts";
import { fetchCommit, isCommit, listRefs, type Refs, UnavailableError } from "./git_remote.ts";
import { chooseRevision, type Revision, type RevisionRequest } from "./git_revision.ts";

/** A remote repository during one command. It is asked once, and the cache is used if it cannot be reached. */
export class FetchedRepository {
  readonly #cache: RepositoryCache;
  readonly #commits = new Map<string, TarEntry[]>();
  #refs?: Refs | UnavailableError;

  constructor(
    private readonly remote: Remote,
    private readonly spareFolder: string,
    private readonly progress: (text: string) => void,
  ) {
    this.#cache = new RepositoryCache(remote.url);
  }

  /** Chooses a revision and fetches it. */
  async resolve(request: RevisionRequest): Promise<Revision> {
    if (request.spec.ref !== undefined) checkRef(request.spec.ref);
    try {
      const refs = this.#listRefs();
      const revision = chooseRevision(refs, request);
      await this.#entries(revision.commit);
      this.#cache.keepRefs(refs, revision.commit);
      return revision;
    } catch (error) {
      if (!(error instanceof UnavailableError)) throw error;
      const cached = this.#fallback(request);
      if (!cached || !await this.#cached(cached.commit)) throw error;
      request.warn(`${error.message}. Using ${cached.ref} from the cache.`);
      return cached;
    }
  }

  /** A commit's files. A cached commit needs neither git nor a network. */
  async tree(commit: string): Promise<Tree> {
    return archiveTree(await this.#entries(commit), this.remote.url);
  }

  /** The revision to use offline: the installed one if it fits the request, since the cache may be older. */
  #fallback(request: RevisionRequest): Revision | undefined {
    const { installed, spec } = request;
    if (installed?.channel === spec.channel && (!spec.ref || spec.ref === installed.ref)) return installed;
    try {
      const revision = chooseRevision(this.#cache.refs(), { ...request, acceptMajor: undefined, warn: () => {} });
      return revision.channel === spec.channel ? revision : undefined;
    } catch (error) {
      if (error instanceof TroupeError) return undefined;
      throw error;
    }
  }

  #listRefs(): Refs {
    if (!this.#refs) {
      this.progress(`Asking ${this.remote.url} for its versions`);
      try {
        this.#refs = listRefs(this.remote);
      } catch (error) {
        if (!(error instanceof UnavailableError)) throw error;
        this.#refs = error;
      }
    }
    if (this.#refs instanceof UnavailableError) throw this.#refs;
    return this.#refs;
  }

  async #entries(commit: string): Promise<TarEntry[]> {
    const cached = await this.#cached(commit);
    if (cached) return cached;
    this.progress(`Fetching ${this.remote.url}`);
    const entries = await fetchCommit(this.remote, commit, this.spareFolder);
    await this.#cache.keepCommit(commit, entries);
    this.#commits.set(commit, entries);
    return entries;
  }

  async #cached(commit: string): Promise<TarEntry[] | undefined> {
    if (!isCommit(commit)) {
      throw new TroupeError(`Cannot fetch ${this.remote.url}: the recorded commit is not a commit id`, {
        hint: "Restore _bmad/_config/troupe-lock.json from version control.",
      });
    }
    const entries = this.#commits.get(commit) ?? await this.#cache.commit(commit);
    if (entries) this.#commits.set(commit, entries);
    return entries;
  }
}
