// Gets modules from folders, archives and git. Loaded only when a command needs one of those.

import { basename, isAbsolute, posix } from "node:path";
import { accessRefusal, allowNamed } from "../../fs/boundary/boundary.ts";
import { displayPath } from "../../fs/paths.ts";
import { stat } from "../../fs/stat.ts";
import { TroupeError } from "../../system/errors.ts";
import { unpackBundle } from "../bundle.ts";
import type { VersionSpec, VersionSpecs } from "../channels.ts";
import { discoverModules, withoutWrapper } from "../discovery/discover.ts";
import type { Module, ModuleSource, RecordedModule } from "../module.ts";
import { type OfficialModule, officialModule } from "../registry.ts";
import { parentOf } from "../tree.ts";
import { type GitAddress, parseAddress, recordedLocation, repositoryKey, requirePath } from "./address.ts";
import { archiveTree, readArchive } from "./archive.ts";
import { folderTree } from "./folder.ts";
import { UnavailableError } from "./git_remote.ts";
import { FetchedRepository } from "./git_repository.ts";
import type { Revision, RevisionRequest } from "./git_revision.ts";

interface SourceContext extends Pick<RevisionRequest, "acceptMajor" | "warn"> {
  projectRoot: string;
  recorded: readonly RecordedModule[];
  versions: VersionSpecs;
  frozen: boolean;
  ownLockfile?: () => boolean;
  progress: (text: string) => void;
}

type GitSource = Omit<GitAddress, "kind"> & { official?: OfficialModule };

export class Sources {
  readonly #repositories = new Map<string, FetchedRepository>();
  readonly #paths = new Map<string, Promise<Module[]>>();

  constructor(private readonly context: SourceContext) {}

  /** Every module of a source that the command names. */
  async custom(typed: string): Promise<Module[]> {
    const address = parseAddress(typed, Deno.cwd());
    allowNamed(address.kind === "path" ? address.path : address.url);
    if (address.kind === "path") return this.#fromPath(address.path);
    const { versions, recorded, projectRoot } = this.context;
    const key = repositoryKey(recordedLocation(address.url, projectRoot));
    const record = recorded.find(({ source }) =>
      repositoryKey(source.location ?? "") === key && source.subfolder === address.subfolder
    );
    const installed = record && revisionOf(record.source);
    const inUrl = address.ref ? { channel: "pinned", ref: address.ref } as const : undefined;
    const asked = (record && versions.named.get(record.code)) ?? inUrl ?? versions.general;
    const modules = await this.#fromGit(address, record?.code ?? address.url, asked, installed);
    // --pin and --next name a module by its code, which is known only now.
    for (const [index, { code }] of modules.entries()) {
      const named = versions.named.get(code);
      if (named && named !== asked) {
        modules[index] = moduleWithCode(await this.#fromGit(address, code, named, installed), code, address.url);
      }
    }
    return modules;
  }

  official(official: OfficialModule, installed?: Revision): Promise<Module> {
    return this.#byCode({ url: official.repository, official }, official.code, installed);
  }

  /** Gets a module from its recorded source. If that is unavailable and the module can stay as it is, only warns. */
  async recorded(record: RecordedModule): Promise<Module | undefined> {
    const { frozen, warn } = this.context;
    try {
      return await this.#readRecorded(record.code, record.source);
    } catch (error) {
      if (frozen || !(error instanceof UnavailableError) || this.#isAskedToChange(record)) throw error;
      warn(
        `${error.message}. ${record.code} ${record.version} stays as it is installed. ${error.hint ?? ""}`.trimEnd(),
      );
    }
  }

  async #readRecorded(code: string, source: ModuleSource): Promise<Module> {
    const { projectRoot, frozen } = this.context;
    const installed = revisionOf(source);
    const useBundle = source.bundle && !(installed && this.#askedFor(code));
    const official = !useBundle && source.kind === "official" && officialModule(code);
    if (official) return this.official(official, installed);

    // Anyone can edit a lockfile, so it is checked like a typed source.
    const address = parseAddress((useBundle ? source.bundle : source.location) ?? "", projectRoot);
    const url = address.kind === "git" ? address.url : address.path;
    if (isAbsolute(url)) this.#requireAccess(code, url);
    if (!useBundle && installed) return this.#byCode({ url, subfolder: source.subfolder }, code, installed);
    if (address.kind === "path" && stat(address.path)) {
      return moduleWithCode(await this.#fromPath(address.path), code, address.path);
    }
    // A bundle is often deleted after use. Fetch the commit that it held instead.
    if (frozen && useBundle && installed) return this.#readRecorded(code, { ...source, bundle: undefined });
    throw new UnavailableError(`Cannot read the source of ${code}: ${source.bundle ?? source.location} is gone`, {
      hint: "Put it back, or say where it is now with --custom-source.",
    });
  }

  /** A lockfile that came with a clone must not have the user's own files copied into the project. */
  #requireAccess(code: string, path: string): void {
    if (this.context.ownLockfile?.()) allowNamed(path);
    const refusal = stat(path) && accessRefusal(path);
    if (!refusal) return;
    throw new UnavailableError(`Cannot read the source of ${code}: ${displayPath(path)} is outside the project`, {
      hint: refusal.hint,
    });
  }

  async #byCode(source: GitSource, code: string, installed?: Revision): Promise<Module> {
    return moduleWithCode(await this.#fromGit(source, code, this.#askedFor(code), installed), code, source.url);
  }

  #askedFor(code: string): VersionSpec | undefined {
    return this.context.versions.named.get(code) ?? this.context.versions.general;
  }

  #isAskedToChange({ code, source }: RecordedModule): boolean {
    const spec = source.commit ? this.#askedFor(code) : undefined;
    return spec !== undefined && (spec.channel !== source.channel || (spec.ref ?? source.ref) !== source.ref);
  }

  /** A repository's modules, at the version asked for, else on the installed or the default channel. */
  async #fromGit(source: GitSource, name: string, asked?: VersionSpec, installed?: Revision): Promise<Module[]> {
    const { frozen, acceptMajor, warn } = this.context;
    if (frozen && installed) return this.#atRevision(source, installed);
    const defaultChannel = source.official ? source.official.channel ?? "stable" : "next";
    const spec = asked ?? (installed ? specOf(installed) : { channel: defaultChannel });
    const request = { name, spec, asked: !!asked, installed, acceptMajor, warn };
    return this.#atRevision(source, await this.#repository(source).resolve(request));
  }

  async #atRevision(source: GitSource, { channel, ref, commit }: Revision): Promise<Module[]> {
    const { url, subfolder = "", official } = source;
    const whole = await this.#repository(source).tree(commit);
    // A link to a file's page stands for the file's folder.
    const folder = whole.isFile(subfolder) ? parentOf(subfolder) : subfolder;
    const tree = whole.subtree(folder);
    if (!tree) {
      throw new TroupeError(`Cannot find "${subfolder}" in ${url}: ${ref} has no such folder`, {
        hint: "Check the URL. For a branch with a slash in its name, write URL?path=/folder@BRANCH.",
      });
    }
    const location = recordedLocation(url, this.context.projectRoot);
    return discoverModules(tree, {
      provenance: { kind: official ? "official" : "git", location, subfolder: source.subfolder, channel, ref, commit },
      name: official?.code ?? (posix.basename(folder) || url.replace(/[\\/]?\.git$/, "").replace(/.*[\\/:]/, "")),
      folder: official?.folder,
    }).map((module) => ({ ...module, version: ref }));
  }

  #repository(source: GitSource): FetchedRepository {
    const { projectRoot, progress } = this.context;
    const open = (): FetchedRepository => new FetchedRepository(source, projectRoot, progress);
    return this.#repositories.getOrInsertComputed(source.url, open);
  }

  #fromPath(path: string): Promise<Module[]> {
    return this.#paths.getOrInsertComputed(path, () => readPath(path, this.context.projectRoot));
  }
}

async function readPath(path: string, projectRoot: string): Promise<Module[]> {
  const location = recordedLocation(path, projectRoot);
  const kind = requirePath(path).isDirectory ? "folder" : "archive";
  const tree = kind === "folder" ? folderTree(path) : archiveTree(await readArchive(path), path);
  const bundled = unpackBundle(tree, location);
  if (bundled) return bundled;
  const provenance = { kind, location } as const;
  if (kind === "folder") return discoverModules(tree, { provenance, name: basename(path) });
  const name = basename(path).replace(/(?:-v?\d+\.\d+\.\d+.*?)?\.(?:tgz|tar\.gz|tar)$/i, "");
  return discoverModules(withoutWrapper(tree), { provenance, name });
}

function moduleWithCode(modules: readonly Module[], code: string, place: string): Module {
  const module = modules.find((candidate) => candidate.code === code) ??
    modules.find((candidate) => officialModule(candidate.code)?.code === code);
  if (module) return module;
  const others = modules.map((other) => other.code).join(", ");
  throw new UnavailableError(`Cannot find the module ${code}: the source has only ${others}`, {
    file: place,
    hint: "Name its new source with --custom-source, or leave it out of --modules.",
  });
}

function revisionOf({ channel, ref, commit }: ModuleSource): Revision | undefined {
  return channel && ref && commit ? { channel, ref, commit } : undefined;
}

function specOf({ channel, ref }: Revision): VersionSpec {
  return channel === "pinned" ? { channel, ref } : { channel };
}
